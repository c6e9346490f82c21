import { Effect, Result } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { parseRepoFullName, parseRepoId, type RepoId } from "../../domain/catalog/repo.ts"
import type { Target } from "../../domain/monitoring/monitor.ts"
import type { TeamName } from "../../domain/monitoring/service-event.ts"
import { type Health, UNASSIGNED } from "../../domain/monitoring/target-health.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { OnlyPart, serves } from "../../domain/shared/parts.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"

export interface LinkedTarget extends Pick<Health, "repoId" | "owningTeamName"> {
  readonly target: Target
  readonly warnings: readonly string[]
}

/** Finds a target's repo and team: by its labels, and else in the catalog if this process has one. */
export const linkTarget = Effect.fnUntraced(function* (
  target: Target,
): Effect.fn.Return<LinkedTarget, FetchFailed, RepoRepository | TeamRepository> {
  if (!serves(yield* OnlyPart, "catalog")) return linkByLabels(target)
  const repoId = labelledRepoId(target) ?? (yield* findRepoId(target))
  const owningTeamName =
    target.team ?? (repoId === null ? UNASSIGNED : yield* findFirstOwner(repoId))
  const warnings =
    target.repo !== undefined && repoId === null ? [unknownRepoWarning(target.repo)] : []
  return { target, repoId, owningTeamName, warnings }
})

const linkByLabels = (target: Target): LinkedTarget => {
  const repoId = labelledRepoId(target)
  const warnings = [
    ...(repoId === null
      ? ["Without the catalog, a target has a repo only by a label like id:1296269. Some lack one."]
      : []),
    ...(target.team
      ? []
      : ["Without the catalog, a target has a team only by its label. Some lack one."]),
  ]
  return { target, repoId, owningTeamName: target.team ?? UNASSIGNED, warnings }
}

const labelledRepoId = ({ repo = "" }: Target): RepoId | null => {
  const digits = /^id:(\d{1,19})$/.exec(repo)?.[1]
  return digits === undefined ? null : Result.getOrNull(parseRepoId(BigInt(digits)))
}

const findRepoId = Effect.fnUntraced(function* ({
  repo,
  serviceName,
}: Target): Effect.fn.Return<RepoId | null, FetchFailed, RepoRepository> {
  const repos = yield* RepoRepository
  if (repo?.includes("/")) {
    return yield* Effect.fromResult(parseRepoFullName(repo)).pipe(
      Effect.flatMap((fullName) => repos.findByName(fullName, [])),
      Effect.map(({ id }) => id),
      Effect.catchTag(["NotFound", "ValidationFailed"], () => Effect.succeed(null)),
    )
  }
  const [only = null, ...others] = yield* repos.findIdsByShortName(repo ?? serviceName)
  return others.length === 0 ? only : null
})

const findFirstOwner = Effect.fnUntraced(function* (
  repoId: RepoId,
): Effect.fn.Return<TeamName, FetchFailed, TeamRepository> {
  const teams = yield* TeamRepository
  const [first] = yield* teams.ownershipsOf(repoId, { fields: [], memberFields: [] })
  return (first?.team.slug ?? UNASSIGNED) as string as TeamName
})

const unknownRepoWarning = (repo: string): string =>
  repo.includes("/")
    ? `A target's label names the repo ${repo}, which is not in the catalog.`
    : `A target's label names the repo ${repo}, which fits no listed repo, or several. Give it as owner/name.`
