import { Clock, Duration, Effect, Random, Schedule } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import type { ServiceEventInput } from "../../domain/monitoring/event-input.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import { storeRecords, type StoreRecordsPorts } from "../advisories/store-records.ts"
import { saveRepos } from "../catalog/save-repos.ts"
import { saveSnapshot, type SaveSnapshotError } from "../dependencies/save-snapshot.ts"
import type { ManifestPorts } from "../dependencies/store-manifests.ts"
import { expireEvents } from "../monitoring/expire-events.ts"
import { recordEvents } from "../monitoring/record-events.ts"
import { saveTeam } from "../teams/save-team.ts"
import { demoAdvisories } from "./demo-advisories.ts"
import { demoRepos, demoServices, demoTeams, STEADY_HOST } from "./demo-catalog.ts"
import { demoSaves } from "./demo-history.ts"

/** Every service reports once in this many seconds. */
const ROUND_SECONDS = 6

/** Fills the catalog with made-up data, and keeps health events arriving until the scope closes. */
export const startDemo = Effect.gen(function* () {
  const startedAt = yield* Clock.currentTimeMillis
  yield* saveRepos(demoRepos(startedAt))
  yield* Effect.forEach(demoTeams, (team) => saveTeam(team))
  yield* replayHistory(startedAt)

  const report = Effect.fnUntraced(function* (services: typeof demoServices) {
    const now = yield* Clock.currentTimeMillis
    const timestamp = new Date(now).toISOString()
    const inputs = yield* Effect.forEach(services, (service) =>
      Effect.map(Random.next, (random) => ({
        ...service,
        timestamp,
        status: statusFor(service.hostName === STEADY_HOST ? 1 : random, now - startedAt),
      })),
    )
    yield* recordEvents(inputs)
  })
  yield* report(demoServices)

  let second = 0
  yield* Effect.suspend(() => {
    const turn = second++ % ROUND_SECONDS
    return report(demoServices.filter((_, index) => index % ROUND_SECONDS === turn))
  }).pipe(
    // The database is in memory, so its history is kept short.
    Effect.andThen(expireEvents(Duration.minutes(10))),
    Effect.catch(({ message }) => Effect.logWarning(message)),
    Effect.schedule(Schedule.spaced("1 second")),
    Effect.forkScoped,
  )
})

interface Change {
  readonly atMillis: number
  readonly change: Effect.Effect<
    void,
    SaveSnapshotError | AccessDenied,
    ManifestPorts | StoreRecordsPorts
  >
}

/** Makes each change as of its own time, through the use cases that real changes take. */
const replayHistory = Effect.fnUntraced(function* (now: number) {
  const records = demoAdvisories(now)
  const changes: Change[] = [
    ...demoSaves(now).map(({ atMillis, snapshot }) => ({
      atMillis,
      change: Effect.asVoid(saveSnapshot(snapshot)),
    })),
    ...records.map((record) => ({
      atMillis: Date.parse(record.modified),
      change: Effect.asVoid(storeRecords([record])),
    })),
  ].sort((left, right) => left.atMillis - right.atMillis)

  const clock = yield* Clock.Clock
  for (const { atMillis, change } of changes) {
    const then = Object.create(clock, {
      currentTimeMillis: { value: Effect.succeed(atMillis) },
    }) as Clock.Clock
    yield* Effect.provideService(change, Clock.Clock, then)
  }
  const ecosystems = records.flatMap(({ affected }) => affected.map(({ ecosystem }) => ecosystem))
  yield* AdvisoryRepository.use((advisories) => advisories.markWhole(ecosystems))
})

const statusFor = (random: number, runningMillis: number): ServiceEventInput["status"] => {
  if (random < 0.12) return { down: true }
  if (random < 0.36) return { warning: { message: "The hamster is tired, and responses are slow" } }
  return {
    up: { upTimeSeconds: BigInt(86_400 + Math.floor(runningMillis / 1000)), numberOfProcesses: 4 },
  }
}
