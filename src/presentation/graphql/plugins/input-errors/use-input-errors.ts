import {
  type DocumentNode,
  type ExecutionArgs,
  getNamedType,
  getOperationAST,
  getVariableValues,
  GraphQLError,
  type GraphQLSchema,
  isEnumType,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql"
import { isAsyncIterable, type Plugin } from "graphql-yoga"
import { withShortMessage } from "../../execution/errors.ts"
import { abridgeVariables } from "../../execution/variables.ts"
import { invalidDocument } from "../limits/limits.ts"

/** Keeps the errors that `graphql` words itself short and cheap, and gives them `BAD_USER_INPUT`. */
export const useInputErrors = (): Plugin => ({
  onValidate: ({ params }) =>
    refuseLongEnumLiterals(params.schema as GraphQLSchema, params.documentAST as DocumentNode),

  onExecute: ({ executeFn, setExecuteFn }) =>
    setExecuteFn((args: ExecutionArgs): unknown => executeFn(abridgedIfInvalid(args))),

  onSubscribe: ({ subscribeFn, setSubscribeFn }) =>
    setSubscribeFn((args: ExecutionArgs): unknown => subscribeFn(abridgedIfInvalid(args))),

  onExecutionResult(event) {
    const { result } = event
    if (result === undefined || isAsyncIterable(result) || !result.errors) return
    const errors = result.errors.map((error) => withShortMessage(withCode(error)))
    event.setResult({ ...result, errors: withFields(errors) })
  },
})

const abridgedIfInvalid = (args: ExecutionArgs): ExecutionArgs => {
  const { schema, document, operationName, variableValues } = args
  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? []
  const { variables, isAbridged } = abridgeVariables(schema, definitions, variableValues)
  return isAbridged && getVariableValues(schema, definitions, variables).errors
    ? { ...args, variableValues: variables }
    : args
}

/** To suggest an enum value, `graphql` takes dozens of bytes for each character of what it was given. */
const refuseLongEnumLiterals = (schema: GraphQLSchema, document: DocumentNode): void => {
  // Only a long document is parsed without locations.
  if (document.loc) return
  const typeInfo = new TypeInfo(schema)
  const refuseForEnum = (): void => {
    const type = getNamedType(typeInfo.getInputType())
    if (!isEnumType(type)) return
    throw invalidDocument(`Enum "${type.name}" cannot represent a non-enum value.`)
  }
  const kinds = [Kind.STRING, Kind.INT, Kind.FLOAT, Kind.OBJECT]
  const visitor = Object.fromEntries(kinds.map((kind) => [kind, refuseForEnum]))
  visit(document, visitWithTypeInfo(typeInfo, visitor))
}

/** Marks a variable that does not fit its type, and a literal that a built-in scalar cannot hold. */
const withCode = (error: GraphQLError): GraphQLError => {
  const { message, nodes, path } = error
  const [node] = nodes ?? []
  const marked = (extensions: object): GraphQLError =>
    new GraphQLError(message, {
      nodes,
      extensions: { ...error.extensions, code: "BAD_USER_INPUT", ...extensions },
    })
  if (
    node?.kind === Kind.VARIABLE_DEFINITION &&
    error.extensions.code !== "GRAPHQL_VALIDATION_FAILED"
  ) {
    // The path within the variable is known only from the message: `... at "inputs[3].id"; ...`.
    const place = / at "([\w.[\]]+)"; /.exec(message)?.[1] ?? node.variable.name.value
    const [, missingOrUnknown] =
      /; Field "(\w+)" (of required type|is not defined)/.exec(message) ?? []
    const dotted = place.replaceAll("[", ".").replaceAll("]", "")
    return marked({ field: missingOrUnknown ? `${dotted}.${missingOrUnknown}` : dotted })
  }
  return !path &&
    /^((Int|String|Boolean|ID) cannot represent|Too many errors processing variables)/.test(message)
    ? marked({})
    : error
}

/** `graphql` gives an error for each bad value in the variables. The first also lists them all. */
const withFields = (errors: readonly GraphQLError[]): readonly GraphQLError[] => {
  const [first, ...others] = errors
  const fields = errors.flatMap(({ path, extensions: { field }, message }) =>
    !path && typeof field === "string" ? { field, message: problemIn(message) } : [],
  )
  if (first?.nodes?.[0]?.kind !== Kind.VARIABLE_DEFINITION || fields.length === 0) return errors
  const extensions = { ...first.extensions, fields }
  return [new GraphQLError(first.message, { nodes: first.nodes, extensions }), ...others]
}

/** Drops the opening `Variable "$input" got invalid value …; `, which a form cannot show. */
const problemIn = (message: string): string => message.replace(/^Variable .*; (?=[A-Z])/s, "")
