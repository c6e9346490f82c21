// A representation comes from the caller, who need not be a gateway. It is checked like any other
// input, and nothing of it reaches a resolver unchecked.
import { Effect, Predicate, Result, Schema } from "effect"
import type { GraphQLResolveInfo } from "graphql"
import { findRepoById } from "../../../application/catalog/find-repo-by-id.ts"
import { findEvent } from "../../../application/monitoring/find-event.ts"
import type { Services } from "../../../application/services.ts"
import { findTeam } from "../../../application/teams/find-team.ts"
import { requireRight } from "../../../application/use-case.ts"
import { parseRepoId, type RepoId } from "../../../domain/catalog/repo.ts"
import { parseEventId, parseTeamName } from "../../../domain/monitoring/service-event.ts"
import { ValidationFailed } from "../../../domain/shared/errors.ts"
import { parseKeys } from "../../../domain/shared/filters.ts"
import { asField, invalid, parseAll, type Parsed, within } from "../../../domain/shared/parsed.ts"
import { parseText } from "../../../domain/shared/text.ts"
import { parseTeamSlug, TEAM_LIMITS } from "../../../domain/teams/team.ts"
import { decodeShape, optional } from "../../../support/shape.ts"
import type { UseCaseError } from "../../shared/errors.ts"
import { longFromJson } from "../../shared/long.ts"
import { repoFields, teamSelectionWithRepos } from "../resolvers/selections.ts"
import type { Subgraph } from "./type-defs.ts"

type Found = Effect.Effect<object, UseCaseError, Services>

/** Checks a representation, and gives the look-up of its entity. */
type EntityType = (representation: unknown, info: GraphQLResolveInfo) => Parsed<Found>

/** `index` is the representation's place in the list, for the path of a fault. */
export const findEntity = (
  subgraph: Subgraph,
  representation: unknown,
  index: number,
  info: GraphQLResolveInfo,
): Found => {
  const types = ENTITY_TYPES[subgraph]
  const __typename =
    Predicate.hasProperty(representation, "__typename") && representation.__typename
  const [, read] = Object.entries(types).find(([name]) => name === __typename) ?? []
  const parsed = read
    ? read(representation, info)
    : invalid("__typename", `must be one of ${Object.keys(types).join(", ")}`)
  return Effect.fromResult(within(`representations.${index}`, parsed)).pipe(
    Effect.flatten,
    Effect.map((entity) => ({ ...entity, __typename })),
  )
}

const entityType =
  <Json, Key>(
    shape: Schema.Decoder<Json>,
    parse: (json: Json) => Parsed<Key>,
    find: (key: Key, info: GraphQLResolveInfo) => Found,
  ): EntityType =>
  (representation, info) =>
    decodeShape(shape, representation).pipe(
      Result.mapError((fault) => new ValidationFailed(fault)),
      Result.flatMap(parse),
      Result.map((key) => find(key, info)),
    )

/** For an entity that the other subgraph stores. Its key is all that this one knows of it. */
const keyAsEntity = (key: object): Found => Effect.as(requireRight("read"), key)

const parseRepoKey = (field: string, json: unknown): Parsed<RepoId> =>
  Result.match(longFromJson(json), {
    onFailure: (problem) => invalid(field, problem),
    onSuccess: (id) => asField(field, parseRepoId(id)),
  })

const RepoKey = Schema.Struct({ id: Schema.Unknown })

const ownRepo = entityType(
  RepoKey,
  ({ id }) => parseRepoKey("id", id),
  (id, info) => findRepoById(id, repoFields(info)),
)

const ownTeam = entityType(
  Schema.Struct({ slug: Schema.String }),
  ({ slug }) => parseText("slug", slug, TEAM_LIMITS.text),
  (slug, info) => findTeam(slug, teamSelectionWithRepos(info)),
)

const ownEvent = entityType(
  Schema.Struct({ id: Schema.String }),
  ({ id }) => asField("id", parseEventId(id)),
  findEvent,
)

const foreignRepo = entityType(
  RepoKey,
  ({ id }) => parseAll({ id: parseRepoKey("id", id) }),
  keyAsEntity,
)

/** A representation costs the same however many slugs it holds, so they need a limit of their own. */
const MAX_FORMER_SLUGS = 100

const foreignTeam = entityType(
  Schema.Struct({ slug: Schema.String, formerSlugs: optional(Schema.Array(Schema.String)) }),
  ({ slug, formerSlugs }) =>
    parseAll({
      slug: parseTeamSlug(slug),
      formerSlugs: Result.map(
        parseKeys("formerSlugs", formerSlugs, MAX_FORMER_SLUGS),
        (keys) => keys ?? [],
      ),
    }),
  keyAsEntity,
)

const foreignEvent = entityType(
  Schema.Struct({
    id: Schema.String,
    owningTeamName: Schema.String,
    repoId: optional(Schema.Unknown),
  }),
  ({ id, owningTeamName, repoId }) =>
    parseAll({
      id: asField("id", parseEventId(id)),
      owningTeamName: parseTeamName(owningTeamName),
      repoId: Predicate.isNullish(repoId) ? Result.succeed(null) : parseRepoKey("repoId", repoId),
    }),
  keyAsEntity,
)

const ENTITY_TYPES: Record<Subgraph, Readonly<Record<string, EntityType>>> = {
  whole: { GitHubRepo: ownRepo, Team: ownTeam },
  catalog: { GitHubRepo: ownRepo, Team: ownTeam, ServiceEvent: foreignEvent },
  monitoring: { GitHubRepo: foreignRepo, Team: foreignTeam, ServiceEvent: ownEvent },
}
