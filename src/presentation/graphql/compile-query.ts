import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  getVariableValues,
  GraphQLError,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  type Source,
  type SourceLocation,
  visit,
} from "graphql"
import { compileQuery as compile, isCompiledQuery } from "graphql-jit"

export interface CompiledQuery {
  /** False for variables with which `execute` would differ from the standard executor. */
  readonly accepts: (variables: ExecutionArgs["variableValues"]) => boolean
  readonly execute: (
    context: object,
    variables: ExecutionArgs["variableValues"],
  ) => ExecutionResult | Promise<ExecutionResult>
}

/** The generated code grows with each selection, fragments written out. */
const MAX_SELECTIONS = 300

/** graphql-jit, held to the standard executor's results. Undefined if it cannot compile the query. */
export const compileQuery = (
  { schema, document }: ExecutionArgs,
  operation: OperationDefinitionNode,
): CompiledQuery | undefined => {
  if (!isSmall(document, operation)) return undefined
  const compiled = compile(schema, document, operation.name?.value, {
    disablingCapturingStackErrors: true,
    useExperimentalPathBasedSkipInclude: true,
  })
  if (!isCompiledQuery(compiled)) return undefined

  const definitions = operation.variableDefinitions ?? []
  const inObjects = variablesInObjects(document).filter((name) =>
    definitions.some(({ variable }) => variable.name.value === name),
  )
  const standardize = (result: ExecutionResult): ExecutionResult =>
    result.errors
      ? {
          ...result,
          errors: result.errors.map((error) => toStandardError(error, document.loc?.source)),
        }
      : result

  return {
    // graphql-jit words bad variables its own way, and reads a missing one inside an object as null.
    accepts: (variables) => {
      const { coerced } = getVariableValues(schema, definitions, variables ?? {}, { maxErrors: 1 })
      return coerced !== undefined && inObjects.every((name) => coerced[name] !== undefined)
    },
    execute: (context, variables) => {
      const result = compiled.query(undefined, context, variables ?? {})
      return result instanceof Promise ? result.then(standardize) : standardize(result)
    },
  }
}

/** graphql-jit has an error class of its own, whose locations Yoga would lose. */
const toStandardError = (
  { message, path, locations, originalError }: GraphQLError,
  source: Source | undefined,
): GraphQLError =>
  new GraphQLError(message, {
    path,
    source,
    positions: source && locations?.map((location) => offsetOf(location, source)),
    // Without an origin it would pass for a message to the client, and not be masked.
    originalError:
      originalError ?? (message.startsWith("Cannot return null") ? new Error(message) : null),
  })

const offsetOf = ({ line, column }: SourceLocation, { body }: Source): number =>
  body.split(/(?<=\n|\r(?!\n))/, line - 1).join("").length + column - 1

const variablesInObjects = (document: DocumentNode): string[] => {
  const names: string[] = []
  visit(document, {
    ObjectField: ({ value }) => {
      if (value.kind === Kind.VARIABLE) names.push(value.name.value)
    },
  })
  return names
}

const isSmall = (document: DocumentNode, operation: OperationDefinitionNode): boolean => {
  const fragments = document.definitions.filter(
    (definition) => definition.kind === Kind.FRAGMENT_DEFINITION,
  )
  let left = MAX_SELECTIONS
  const fits = (set: SelectionSetNode | undefined): boolean =>
    (set?.selections ?? []).every(
      (selection) =>
        left-- > 0 &&
        fits(
          selection.kind === Kind.FRAGMENT_SPREAD
            ? fragments.find(({ name }) => name.value === selection.name.value)?.selectionSet
            : selection.selectionSet,
        ),
    )
  return fits(operation.selectionSet)
}
