import { Predicate } from "effect"
import { GraphQLError } from "graphql"
import type { GraphQLParams, Plugin } from "graphql-yoga"
import { toGraphQLError } from "../../execution/errors.ts"

export interface PersistedOperations {
  /** By `bareHash`. */
  readonly documents: ReadonlyMap<string, string>
  readonly allowsOthers: boolean
}

/** Some clients and releases of codegen name the algorithm, and others do not. */
export const bareHash = (hash: string): string => hash.replace(/^sha\d+:/, "")

/** For HTTP. A WebSocket's operations do not pass this hook, and call `documentFor` themselves. */
export const usePersistedOperations = (persisted: PersistedOperations): Plugin => ({
  onParams({ params, request, setParams }) {
    const { documentId = idInUrl(request), ...others }: Params = params
    const query = documentFor(persisted, { ...others, documentId })
    setParams(query === undefined ? others : { ...others, query })
  },
})

type Params = GraphQLParams & { readonly documentId?: unknown }

/** The text that a request's hash stands for. Undefined if its own `query` is to run. */
export const documentFor = (
  { documents, allowsOthers }: PersistedOperations,
  request: Pick<Params, "documentId"> & { query?: unknown; extensions?: unknown },
): string | undefined => {
  const hash = request.documentId ?? hashIn(request.extensions)
  const document = typeof hash === "string" ? documents.get(bareHash(hash)) : undefined
  if (document !== undefined) return document
  if (hash !== undefined && !request.query) {
    // Apollo and urql look for these very words, and then send the text along.
    throw new GraphQLError("PersistedQueryNotFound", {
      extensions: { code: "PERSISTED_QUERY_NOT_FOUND" },
    })
  }
  if (allowsOthers) return undefined
  throw toGraphQLError({
    code: "FORBIDDEN",
    message: "This server runs only persisted operations. Send the hash of one.",
  })
}

const hashIn = (extensions: unknown): unknown =>
  Predicate.hasProperty(extensions, "persistedQuery") &&
  Predicate.hasProperty(extensions.persistedQuery, "sha256Hash")
    ? extensions.persistedQuery.sha256Hash
    : undefined

/** Yoga drops the parameters of a GET that it does not know. */
const idInUrl = ({ method, url }: Request): string | undefined =>
  method === "GET"
    ? (new URLSearchParams(url.slice(url.indexOf("?"))).get("documentId") ?? undefined)
    : undefined
