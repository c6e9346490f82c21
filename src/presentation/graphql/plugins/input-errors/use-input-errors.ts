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
import { shorten } from "../../../shared/errors.ts"
import { refusedVariableOf, withShortMessage } from "../../execution/errors.ts"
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
    event.setResult({ ...result, errors: withCodes(result.errors).map(withShortMessage) })
  },
})

const abridgedIfInvalid = (args: ExecutionArgs): ExecutionArgs => {
  const { schema, document, operationName, variableValues } = args
  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? []
  const { variables, isAbridged } = abridgeVariables(schema, definitions, variableValues)
  // Without a bound, an error for each of many bad values would fill the heap.
  return isAbridged && getVariableValues(schema, definitions, variables, { maxErrors: 1 }).errors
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

/**
 * Marks a variable that does not fit its type, and a literal that a built-in scalar cannot hold.
 * `graphql` gives an error for each bad value in the variables. The first also lists them all.
 */
const withCodes = (errors: readonly GraphQLError[]): GraphQLError[] => {
  const faults = errors.map(variableFaultIn)
  const fields = faults.flatMap((fault) => fault?.entry ?? [])
  return errors.map((error, index) => {
    const fault = faults[index]
    if (fault) return asBadInput(error, { field: fault.place, ...(index === 0 && { fields }) })
    return !error.path && OTHER_BAD_INPUT.test(error.message) ? asBadInput(error) : error
  })
}

const OTHER_BAD_INPUT =
  /^((Int|String|Boolean|ID) cannot represent|Too many errors processing variables)/

const asBadInput = ({ message, nodes, extensions }: GraphQLError, more?: object): GraphQLError =>
  new GraphQLError(message, {
    nodes,
    extensions: { ...extensions, code: "BAD_USER_INPUT", ...more },
  })

interface VariableFault {
  /** The path of the refused value. For a missing or unknown key, that is the object around it. */
  readonly place: string
  /** For `fields`: the path with such a key, and the problem in words that a form can show. */
  readonly entry: { readonly field: string; readonly message: string }
}

const variableFaultIn = (error: GraphQLError): VariableFault | undefined => {
  const variable = refusedVariableOf(error)
  if (variable === undefined) return undefined
  const problem = (error.originalError ?? error).message
  // The path is known only from what precedes the problem: `... at "inputs[3].id"; `.
  const opening = error.message.slice(0, -problem.length)
  const path = / at "([\w.[\]]+)"; $/.exec(opening)?.[1] ?? variable
  const place = path.replaceAll("[", ".").replaceAll("]", "")
  const key = /^Field "(\w+)" (of required type|is not defined)/.exec(problem)?.[1]
  return { place, entry: { field: key ? `${place}.${key}` : place, message: shorten(problem) } }
}
