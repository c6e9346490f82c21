import type { Effect } from "effect"
import type { GitHub } from "../../domain/catalog/github.ts"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { RepoId } from "../../domain/catalog/repo.ts"
import type { GitHubSboms } from "../../domain/dependencies/github-sboms.ts"
import type { ReportQueue } from "../../domain/dependencies/report-queue.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { SyncProblem, SyncReport } from "../../domain/shared/sync-report.ts"
import { ADVISORIES, HEALTH, sourceOf, type SyncSource } from "../../domain/sync/source.ts"
import type { GitHubTeams } from "../../domain/teams/github-teams.ts"
import type { TeamSyncRepository } from "../../domain/teams/team-sync-repository.ts"
import {
  type AdvisoryPorts,
  ecosystemsToSync,
  syncAdvisories,
} from "../advisories/sync-advisories.ts"
import { reportRepoSync } from "../catalog/report-repo-sync.ts"
import type { SyncRequest } from "../catalog/sync-repos.ts"
import type { ManifestPorts } from "../dependencies/store-manifests.ts"
import { syncDependencies } from "../dependencies/sync-dependencies.ts"
import { type HealthPorts, syncHealth } from "../monitoring/sync-health.ts"
import { syncOwners } from "../teams/sync-owners.ts"
import { syncTeams } from "../teams/sync-teams.ts"

/** How one source is synced. */
export interface Job<Ports> {
  readonly source: SyncSource
  readonly round: Effect.Effect<SyncReport, SyncProblem, Ports>
  /** Does only what webhooks have queued, which may concern some repos. */
  readonly refresh?: (repoIds: readonly RepoId[]) => Effect.Effect<SyncReport, SyncProblem, Ports>
  /** What a round would cover now. The pause ends once this has more than before the last round. */
  readonly subjects?: Effect.Effect<readonly string[], FetchFailed, Ports>
}

export type GitHubPorts = GitHub | GitHubTeams | GitHubSboms

export type OwnerPorts =
  GitHubPorts | RepoRepository | TeamSyncRepository | ManifestPorts | ReportQueue

export const reposJob = (request: SyncRequest): Job<OwnerPorts> => ({
  source: sourceOf(request.kind === "starred" ? "stars" : "repos", request.login),
  round: reportRepoSync(request),
})

/** Owners are looked up among the teams, so the two run in this order. */
export const teamJobs = (org: string): readonly Job<OwnerPorts>[] => [
  { source: sourceOf("teams", org), round: syncTeams(org), refresh: () => syncTeams(org) },
  {
    source: sourceOf("owners", org),
    round: syncOwners(org),
    refresh: (ids) => syncOwners(org, ids),
  },
]

export const dependenciesJob = (org: string): Job<OwnerPorts> => ({
  source: sourceOf("dependencies", org),
  round: syncDependencies(org, { retries: true }),
  // A repo that keeps failing must not spend the rate limit at every push to another.
  refresh: () => syncDependencies(org, { retries: false }),
})

export const healthJob: Job<HealthPorts> = { source: HEALTH, round: syncHealth() }

export const advisoriesJob: Job<AdvisoryPorts> = {
  source: ADVISORIES,
  round: syncAdvisories(),
  subjects: ecosystemsToSync,
}
