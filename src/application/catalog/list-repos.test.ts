import { expect, it } from "@effect/vitest"
import { aRepo, day, storeRepos } from "../../../test/support/catalog/repos.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { listRepos } from "./list-repos.ts"

itInMemory("pages through the listed repos, newest first", function* () {
  yield* storeRepos([
    aRepo(1, { createdAt: day(9) }),
    aRepo(2),
    aRepo(3),
    aRepo(4, { goneAt: day(2) }),
  ])

  const [first, second] = [
    yield* listRepos({ pageSize: 2 }),
    yield* listRepos({ pageNumber: 2, pageSize: 2 }),
  ]
  expect([...first.items, ...second.items].map((repo) => repo.id)).toEqual([1n, 3n, 2n])
  expect(yield* second.totalCount).toBe(3)
})

it("refuses a bad page", () => {
  expect(errorBeforeAnyPort(listRepos({ pageNumber: 0 }))._tag).toBe("InvalidPageNumber")
  expect(errorBeforeAnyPort(listRepos({ pageSize: 101 }))._tag).toBe("InvalidPageSize")
})
