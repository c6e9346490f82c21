import { type Duration, Effect, Latch } from "effect"
import { withoutLongWaits } from "../../domain/catalog/github.ts"
import { foldCase } from "../../domain/shared/text.ts"
import type { Leases } from "../../domain/sync/leases.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import { dependenciesJob, type Job, type OwnerPorts, reposJob, teamJobs } from "./jobs.ts"
import { repeatJobs } from "./repeat-jobs.ts"
import type { StatusPorts } from "./run-job.ts"
import { withLease } from "./with-lease.ts"

/** Repeats one job for ever, on one server at a time. */
export const keepSynced = <Ports>(
  job: Job<Ports>,
  pause: Duration.Duration,
): Effect.Effect<never, never, Ports | StatusPorts | Leases> =>
  withLease(job.source.name, repeatJobs([job], pause))

/** Syncs all of an organisation for ever, on one server at a time. */
export const keepOrgSynced = (
  org: string,
  pause: Duration.Duration,
): Effect.Effect<never, never, OwnerPorts | StatusPorts | Leases> =>
  withLease(
    `the organisation ${foldCase(org)}`,
    Effect.gen(function* () {
      const repos = reposJob({ kind: "org", login: org, prune: true, tokenSeesAll: false })
      const dependencies = dependenciesJob(org)
      const hasRepos = yield* Latch.make()
      // A round of repos may have found pushes. If the queue is away, the next round finds them.
      const wakeDependencies = RefreshQueue.use((queue) =>
        queue.add([{ source: dependencies.source.name, repoId: null }]),
      ).pipe(Effect.ignore, Effect.andThen(hasRepos.open))
      const reposThenWake = { ...repos, round: Effect.tap(repos.round, wakeDependencies) }

      // Dependencies can take hours, so nothing waits for them.
      return yield* Effect.raceFirst(
        repeatJobs<OwnerPorts | RefreshQueue>([reposThenWake, ...teamJobs(org)], pause),
        hasRepos.whenOpen(repeatJobs([dependencies], pause)),
      )
    }).pipe(withoutLongWaits),
  )
