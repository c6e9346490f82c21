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

/** Without `persisted` no hash is known, and a client that sends one is told to stop trying. */
export const usePersistedOperations = (persisted: PersistedOperations | undefined): Plugin => ({
  onParams({ params, request, setParams }) {
    const { documentId = idInUrl(request), ...others }: Params = params
    const hash = documentId ?? hashIn(others.extensions)
    const query = typeof hash === "string" ? persisted?.documents.get(bareHash(hash)) : undefined
    // Apollo and urql look for these very words, and then send the text along.
    if (query === undefined && hash !== undefined && !others.query) {
      const [message, code] = persisted
        ? ["PersistedQueryNotFound", "PERSISTED_QUERY_NOT_FOUND"]
        : ["PersistedQueryNotSupported", "PERSISTED_QUERY_NOT_SUPPORTED"]
      throw new GraphQLError(message, { extensions: { code } })
    }
    if (query === undefined && persisted?.allowsOthers === false) {
      const message = "This server runs only persisted operations. Send the hash of one."
      throw toGraphQLError({ code: "FORBIDDEN", message })
    }
    setParams(query === undefined ? others : { ...others, query })
  },
})

type Params = GraphQLParams & { readonly documentId?: unknown }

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
