import { Effect, Result, type Schema } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import { decodeShape } from "../../support/shape.ts"
import { isInvalidJson, parseJson } from "../../support/foreign-text/json.ts"
import type { GitHubResponse } from "./retry-policy.ts"

/** Fails if the text is not JSON within the limits, or if `read` finds nothing in it. */
export const readBody = <A>(
  url: string,
  text: string,
  read: (json: unknown) => A | undefined,
): Effect.Effect<A, GitHubFailed> =>
  Effect.suspend(() => {
    const json = parseJson(text)
    if (Result.isSuccess(json)) {
      return Effect.mapError(Effect.fromNullishOr(read(json.success)), () => notGitHub(url))
    }
    return isInvalidJson(json.failure)
      ? notGitHub(url)
      : new GitHubFailed({ message: `GitHub's response ${json.failure}.`, isTooLarge: true })
  })

/** A `read` for `readBody` that takes JSON of this shape. */
export const shaped =
  <A>(schema: Schema.Decoder<A>) =>
  (json: unknown): A | undefined =>
    Result.getOrUndefined(decodeShape(schema, json))

export const notGitHub = (url: string): GitHubFailed =>
  new GitHubFailed({
    message: `${url} did not answer as GitHub's ${url.endsWith("/graphql") ? "GraphQL" : "REST"} API does. Check GITHUB_API_URL.`,
  })

/** The error for an answer that the caller has no use for. */
export const unexpectedStatus = ({ status, text }: GitHubResponse): GitHubFailed =>
  new GitHubFailed({ message: `GitHub answered ${status}${status >= 400 ? `: ${text}` : ""}` })

export const unknownOwner = (kind: string, login: string, apiUrl: string): GitHubFailed =>
  new GitHubFailed({
    message: `GitHub has no ${kind === "org" ? "organisation" : "user"} named ${login} at ${apiUrl}. If it was renamed, give its new name.`,
    isPermanent: true,
  })

/** What an App or a fine-grained token needs, with the scope that a classic token needs for it. */
const CLASSIC_SCOPES = {
  "Metadata: read": "repo",
  "Members: read": "read:org",
  "Custom properties: read": "read:org",
  "Contents: read": "repo",
} as const

export type Permission = keyof typeof CLASSIC_SCOPES

export const refused = (permission: Permission, reason: string): GitHubFailed =>
  new GitHubFailed({
    message: `GitHub refused (${reason}). Grant "${permission}", or a classic token the scope ${CLASSIC_SCOPES[permission]}.`,
    missingPermission: permission,
  })

/** A permission cures no other refusal, such as that of single sign-on or of an IP allow list. */
export const isAboutPermission = (reason: string): boolean =>
  /not accessible by|\bscopes?\b|permission/i.test(reason) && !/\bSAML\b|allow list/i.test(reason)

/** Like `unexpectedStatus`, for a request that needs `permission`. */
export const failureOf = (response: GitHubResponse, permission: Permission): GitHubFailed =>
  response.status === 403 && isAboutPermission(response.text)
    ? refused(permission, response.text)
    : unexpectedStatus(response)
