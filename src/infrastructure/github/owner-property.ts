import { Effect, Option, Schema, Stream } from "effect"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import type { RepoFullName, RepoId } from "../../domain/catalog/repo.ts"
import { foldCase } from "../../domain/shared/text.ts"
import type { RepoClaims } from "../../domain/teams/github-teams.ts"
import { type OwnerClaims, storableNames } from "../../domain/teams/ownership.ts"
import { optional } from "../../support/shape.ts"
import { failureOf, readBody, shaped } from "./answers.ts"
import { nextLink } from "./conditional-get.ts"
import { type GitHubClient, repoUrl } from "./github-client.ts"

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
  const visited = new Set<string>()
  return Stream.paginate(
    first,
    Effect.fnUntraced(function* (url: string) {
      if (visited.has(url)) {
        return yield* new GitHubFailed({ message: `GitHub's pages lead in a circle at ${url}` })
      }
      visited.add(url)
      const response = yield* client.send({ url })
      // Enterprise Server has custom properties from 3.13.
      if (response.status === 404 && url === first) return [[], Option.none()] as const
      if (response.status !== 200) return yield* failureOf(response, "Custom properties: read")
      const page = yield* readBody(url, response.text, shaped(Page))
      const claims = page.map(({ repository_id, properties }) => ({
        repoId: BigInt(repository_id) as RepoId,
        claims: claimsIn(client, properties),
        warnings: [],
      }))
      return [claims, Option.fromNullOr(nextLink(response, url))] as const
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
