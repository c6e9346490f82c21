import { minifyIntrospectionQuery } from "@urql/introspection"
import {
  getNamedType,
  getNullableType,
  type GraphQLObjectType,
  type GraphQLSchema,
  introspectionFromSchema,
  isAbstractType,
  isCompositeType,
  isIntrospectionType,
  isListType,
  isObjectType,
} from "graphql"

/** The source of `repodex/cache`. It imports nothing, so any client can bundle it. */
export const clientCacheModule = (schema: GraphQLSchema): string => {
  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type))
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]
  const objects = types.filter(isObjectType)
  const isEmbedded = (type: GraphQLObjectType) => !isNode(type) && !roots.includes(type)

  const possibleTypes = types.filter(isAbstractType).map((type) => {
    const names = schema.getPossibleTypes(type).map(({ name }) => name)
    return `${type.name}: ${JSON.stringify(names)}`
  })
  const typePolicies = objects.map((type) => {
    // Apollo would key a change by its `id`, and let one selection of a page replace another.
    const identity = isEmbedded(type) ? "keyFields: false, merge: true, " : ""
    // Without a policy, Apollo warns whenever a list gets shorter.
    const lists = listsOfObjects(type).map((name) => `${name}: { merge: false }`)
    return `${type.name}: { ${identity}fields: { ${lists.join(", ")} } }`
  })
  const keys = objects
    .filter((type) => !roots.includes(type))
    .map((type) => `${type.name}: ${isNode(type) ? "keyOf" : "() => null"}`)

  return `// Generated from schema.graphql.
const keyOf = ({ nodeId, id }) => (nodeId ?? id)?.toString() ?? null
const keyFields = (node) => keyOf(node) !== null && node.__typename + ":" + keyOf(node)

export const possibleTypes = ${objectOf(possibleTypes)}

export const typePolicies = ${objectOf(["Node: { keyFields }", ...typePolicies])}

export const keys = ${objectOf(keys)}

export const schema = ${JSON.stringify(minifyIntrospectionQuery(introspectionFromSchema(schema)))}
`
}

/** The types of `repodex/cache`. They fit the clients' own without importing them. */
export const CLIENT_CACHE_TYPES = `type Fields = Readonly<Record<string, unknown>>

/** For Apollo's \`InMemoryCache\`: the members of each union and interface. */
export declare const possibleTypes: Record<string, string[]>

/**
 * For Apollo's \`InMemoryCache\`, together with \`possibleTypes\`. A \`Node\` is keyed as in \`keys\`.
 * Any other object is merged into its parent, and a list is replaced as a whole.
 */
export declare const typePolicies: Record<
  string,
  {
    keyFields?: false | ((node: Fields) => string | false)
    merge?: boolean
    fields?: Record<string, { merge: boolean }>
  }
>

/**
 * For graphcache. A \`Node\` is keyed by its \`nodeId\`, or by its \`id\` if only that was selected,
 * which makes it a separate entry. With neither, it is kept in its parent like any other object.
 */
export declare const keys: Record<string, (data: Fields) => string | null>

/** For graphcache: the part of the introspection that it reads. */
export declare const schema: { __schema: { queryType: { name: string }; types: unknown[] } }

export {}
`

const isNode = (type: GraphQLObjectType): boolean =>
  type.getInterfaces().some(({ name }) => name === "Node")

const listsOfObjects = (parent: GraphQLObjectType): string[] =>
  Object.values(parent.getFields())
    .filter(({ type }) => isListType(getNullableType(type)) && isCompositeType(getNamedType(type)))
    .map(({ name }) => name)

const objectOf = (properties: readonly string[]): string => `{\n  ${properties.join(",\n  ")},\n}`
