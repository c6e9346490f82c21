import { Effect } from "effect"
import { expect } from "vitest"
import { addRepos, expectSameAsFromNothing, writesOf } from "../support/alerts/any-writes.ts"
import { day } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"

onEveryStore((test) => {
  for (const seed of [1, 2, 3]) {
    test(`any writes end as a computation from nothing does, with seed ${seed}`, function* () {
      const { writes, records } = writesOf(seed, 28)
      yield* addRepos
      let findings = 0
      for (let done = 7; done <= writes.length; done += 7) {
        yield* Effect.all(writes.slice(done - 7, done))
        findings += yield* expectSameAsFromNothing(
          records.filter(({ modified }) => modified <= day(done)),
        )
      }
      expect(findings).toBeGreaterThan(0)
    })
  }
})
