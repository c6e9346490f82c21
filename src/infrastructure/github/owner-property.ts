import { Effect, Schema, type Stream } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoFullName, RepoId } from "../../domain/catalog/repo.ts"
import { foldCase } from "../../domain/shared/text.ts"
import type { RepoClaims } from "../../domain/teams/github-teams.ts"
import { type OwnerClaims, storableNames } from "../../domain/teams/ownership.ts"
import { optional } from "../../support/shape.ts"
import { failureOf, readBody, shaped } from "./answers.ts"
import { type GitHubClient, repoUrl } from "./github-client.ts"
import { followPages, nextLink } from "./rest-pages.ts"

const Properties = Schema.Array(
  Schema.Struct({
    property_name: Schema.String,
    value: optional(Schema.Union([Schema.String, Schema.Array(Schema.String)])),
  }),
)

const Page = Schema.Array(Schema.Struct({ repository_id: Schema.Int, properties: Properties }))

export const listPropertyClaims = (
  client: GitHubClient,
  org: string,
): Stream.Stream<RepoClaims, GitHubFailed> => {
  const first = `${client.settings.apiUrl}/orgs/${encodeURIComponent(org)}/properties/values?per_page=100`
  return followPages(
    first,
    Effect.fnUntraced(function* (url: string) {
      const response = yield* client.send({ url })
      // Enterprise Server has custom properties from 3.13.
      if (response.status === 404 && url === first) return { items: [], nextUrl: null }
      if (response.status !== 200) return yield* failureOf(response, "Custom properties: read")
      const page = yield* readBody(url, response.text, shaped(Page))
      const claims = page.map(({ repository_id, properties }) => ({
        repoId: BigInt(repository_id) as RepoId,
        claims: claimsIn(client, properties),
        warnings: [],
      }))
      return { items: claims, nextUrl: nextLink(response, url) }
    }),
  )
}

/** Claims nothing where GitHub has no such feature. */
export const readPropertyClaims = Effect.fnUntraced(function* (
  client: GitHubClient,
  fullName: RepoFullName,
): Effect.fn.Return<OwnerClaims, GitHubFailed> {
  const url = `${repoUrl(client, fullName)}/properties/values`
  const response = yield* client.send({ url })
  if (response.status === 404) return {}
  if (response.status !== 200) return yield* failureOf(response, "Metadata: read")
  return claimsIn(client, yield* readBody(url, response.text, shaped(Properties)))
})

const claimsIn = ({ settings }: GitHubClient, properties: typeof Properties.Type): OwnerClaims => ({
  CUSTOM_PROPERTY: storableNames(
    properties.flatMap(({ property_name, value }) =>
      foldCase(property_name) === foldCase(settings.ownerProperty) ? (value ?? []) : [],
    ),
  ),
})
