import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { aRecord } from "../../../test/support/advisories/records.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { MatchStore } from "../../domain/advisories/match-store.ts"
import { storeRecords } from "./store-records.ts"

for (const [what, work, sizes] of [
  ["light records together", [0, 10, 29_990], [3]],
  ["no more together than one transaction may work on", [20_000, 10_000, 1, 1], [2, 2]],
  ["a record that is too much work alone", [1, 50_000, 0, 1], [1, 1, 2]],
  ["nothing for no records", [], []],
]) {
  itInMemory(`stores ${what}`, function* () {
    const stored = []
    const records = work.map((_, index) => aRecord(`X-${index}`, ["npm a =1.0.0"]))
    const outcomes = yield* storeRecords(records).pipe(
      Effect.updateService(MatchStore, (matches) => ({
        ...matches,
        estimateWork: () => Effect.succeed(work),
      })),
      Effect.updateService(AdvisoryRepository, (advisories) => ({
        ...advisories,
        store: (part) => (stored.push(part.length), advisories.store(part)),
      })),
    )
    expect([stored, outcomes]).toEqual([sizes, work.map(() => "created")])
  })
}
