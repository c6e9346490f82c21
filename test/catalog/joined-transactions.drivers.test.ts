import { Cause, Duration, Effect } from "effect"
import { expect } from "vitest"
import { browseEvents } from "../../src/application/monitoring/browse-events.ts"
import { saveTeam } from "../../src/application/teams/save-team.ts"
import { RepoRepository } from "../../src/domain/catalog/repo-repository.ts"
import { inTransaction } from "../../src/domain/shared/transaction.ts"
import { Leases } from "../../src/domain/sync/leases.ts"
import { TeamRepository } from "../../src/domain/teams/team-repository.ts"
import { aRepo, storedRepo, storeRepos } from "../support/catalog/repos.ts"
import { onEveryDriver } from "../support/every-store.ts"
import { anEvent, storeEvents } from "../support/monitoring/events.ts"
import { teamInput } from "../support/teams/teams.ts"

const holdLease = (holder) =>
  Leases.use((leases) => leases.hold("job", holder, Duration.minutes(1)))

const counts = Effect.all({
  ownedRepos: RepoRepository.use((repos) => repos.count({ team: "core" })),
  teams: TeamRepository.use((teams) =>
    Effect.flatMap(teams.list({ offset: 0, limit: 1 }), (page) => page.totalCount),
  ),
  events: Effect.map(browseEvents({}), ({ nodes }) => nodes.length),
})

onEveryDriver((test) => {
  test("reads its own writes in a transaction, and rolls those of every area back", function* () {
    const seenInside = yield* Effect.gen(function* () {
      yield* storeRepos([aRepo(1)])
      yield* saveTeam(teamInput("core", { repoIds: [1n] }))
      yield* storeEvents([anEvent(1)])
      yield* holdLease("first")
      yield* RepoRepository.use((repos) => repos.optimize)
      return yield* Effect.fail(yield* counts)
    }).pipe(inTransaction, Effect.flip)

    expect(seenInside).toEqual({ ownedRepos: 1, teams: 1, events: 1 })
    expect(yield* counts).toEqual({ ownedRepos: 0, teams: 0, events: 0 })
    expect(yield* holdLease("second")).toBe(true)
  })

  test("dies at a batched look-up in a transaction, and stays usable", function* () {
    yield* storeRepos([aRepo(1)])
    const cause = yield* Effect.flip(Effect.sandbox(inTransaction(storedRepo(1))))
    expect(Cause.squash(cause).message).toContain("cannot run inside inTransaction")
    expect(yield* storedRepo(1)).toEqual(aRepo(1))
  })
})
