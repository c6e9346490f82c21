import { Array, Effect, Stream } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { RepoId } from "../../domain/catalog/repo.ts"
import type { FetchFailed, SaveFailed } from "../../domain/shared/errors.ts"
import {
  combineProblems,
  reportProgress,
  type SyncReport,
} from "../../domain/shared/sync-report.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { GitHubTeams, type RepoClaims } from "../../domain/teams/github-teams.ts"
import { planOwnerSync } from "../../domain/teams/owner-sync.ts"
import type { OwnerClaims } from "../../domain/teams/ownership.ts"
import { TeamSyncRepository } from "../../domain/teams/team-sync-repository.ts"
import { describeUnknownOwners } from "../../domain/teams/unknown-owners.ts"
import { useCase } from "../use-case.ts"

export type SyncOwnersError = FetchFailed | SaveFailed

type Ports = GitHubTeams | RepoRepository | TeamSyncRepository

/**
 * Reads who is said to own the organisation's repos, or only those with the given ids, and links
 * every repo to its teams. A source that fails counts as it was last read, and stops no other.
 */
export const syncOwners = useCase(
  "syncOwners",
  "write",
)(function* (
  org: string,
  repoIds?: readonly RepoId[],
): Effect.fn.Return<SyncReport, SyncOwnersError, Ports> {
  const github = yield* GitHubTeams
  const sources = repoIds
    ? yield* sourcesForRepos(repoIds, org)
    : [github.listPropertyClaims(org), github.listFileClaims(org)]

  const claims = new Map<RepoId, OwnerClaims>()
  const partialClaims = new Map<RepoId, OwnerClaims>()
  const warnings: string[] = []
  const [, failures] = yield* Effect.partition(sources, (source) =>
    Stream.runForEach(Stream.zipWithIndex(source), ([read, index]) => {
      claims.set(read.repoId, { ...claims.get(read.repoId), ...read.claims })
      if (read.partialClaims) partialClaims.set(read.repoId, read.partialClaims)
      warnings.push(...read.warnings)
      return reportProgress(`${index + 1} repos read`)
    }),
  )

  const hasProperties = [...claims.values()].some((each) => each.CUSTOM_PROPERTY !== undefined)
  if (!repoIds && failures.length === 0 && claims.size > 0 && !hasProperties) {
    warnings.push("GitHub shows no custom properties. Any that were read earlier still count.")
  }

  const orgKey = foldCase(org)
  const isComplete = repoIds === undefined && failures.length === 0
  const reading = { orgKey, claims, partialClaims, isComplete }
  const { outcomes } = yield* TeamSyncRepository.use((teams) =>
    teams.reviseOwners(orgKey, [...claims.keys()], (stored) => planOwnerSync(stored, reading)),
  )
  const unknownOwners = describeUnknownOwners(outcomes)
  const owned = outcomes.filter(({ isOwned }) => isOwned).length
  return {
    counts: {
      owned,
      unowned: outcomes.length - owned,
      changed: outcomes.filter(({ isChanged }) => isChanged).length,
      unknownOwners: unknownOwners.length,
    },
    // Only the first warnings are stored, and one file can name a great many unknown owners.
    warnings: [...warnings, ...unknownOwners],
    problem: Array.isArrayNonEmpty(failures) ? combineProblems(failures) : undefined,
  }
})

const sourcesForRepos = Effect.fnUntraced(function* (
  repoIds: readonly RepoId[],
  org: string,
): Effect.fn.Return<Stream.Stream<RepoClaims, GitHubFailed>[], FetchFailed, Ports> {
  const github = yield* GitHubTeams
  const found = yield* RepoRepository.use((repos) => repos.findByIds(repoIds))
  const repos = Stream.fromIterable(
    found.filter(({ owner, goneAt }) => goneAt === null && foldCase(owner) === foldCase(org)),
  )
  return [
    Stream.mapEffect(repos, ({ id, fullName }) =>
      Effect.map(github.readPropertyClaims(fullName), (claims) => ({
        repoId: id,
        claims,
        warnings: [],
      })),
    ).pipe(Stream.filter(({ claims }) => claims.CUSTOM_PROPERTY !== undefined)),
    Stream.mapEffect(repos, ({ fullName }) => github.readFileClaims(fullName)).pipe(
      Stream.filter((read) => read !== undefined),
    ),
  ]
})
