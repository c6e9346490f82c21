import { expect } from "vitest"
import fc from "fast-check"
import { browseRepos } from "../../src/application/catalog/browse-repos.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { FEW_HITS } from "../../src/infrastructure/db/catalog/relevance.ts"
import { plainList } from "../support/catalog/plain-repo-list.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"
import { SEEDED } from "../support/properties.ts"

// Each rank of "store" has more repos than a page, and fewer stars than many of a lower rank.
const details = fc.record({
  name: fc.constantFrom("store", "Store-UI", "petstore", "a_b", "axb", "other", "other", "other"),
  stargazersCount: fc.nat(20),
  isFork: fc.boolean(),
})
const repos = fc.sample(details, { ...SEEDED, numRuns: 4 * FEW_HITS }).map((repo, index) =>
  aRepo(index + 1, {
    ...repo,
    fullName: `owner-${index}/${repo.name}`,
    description: "a store of a_b, in common use",
    goneAt: index % 9 === 0 ? day(3) : null,
  }),
)
const idsOf = (found) => found.map(({ id }) => id)

onEveryStore((test) => {
  test("ranks a word with many hits as a plain sort would, by page and by cursor", function* () {
    yield* storeRepos(repos)
    for (const [search, isFork] of [["store"], ["store", true], ["a_b"], ["common"], ["o"]]) {
      const filter = { search, isFork }
      const ids = idsOf(
        plainList(repos, { filter: { words: [search], isFork }, order: "RELEVANCE" }),
      )
      expect(ids.length).toBeGreaterThan(FEW_HITS)

      for (const [pageNumber, pageSize] of [
        [1, 1],
        [1, 20],
        [2, 100],
        [5, 100],
        [6, 100],
      ]) {
        const { items } = yield* listRepos({ filter, pageNumber, pageSize })
        expect(idsOf(items)).toEqual(ids.slice((pageNumber - 1) * pageSize, pageNumber * pageSize))
      }

      const walked = []
      for (let after, hasMore = true; hasMore;) {
        const { nodes, pageInfo } = yield* browseRepos({ filter, first: 90, after }, [])
        walked.push(...idsOf(nodes))
        ;[after, hasMore] = [pageInfo.endCursor, yield* pageInfo.hasNextPage]
      }
      expect(walked).toEqual(ids)

      const end = yield* browseRepos({ filter, last: 30 })
      const earlier = yield* browseRepos({ filter, last: 30, before: end.pageInfo.startCursor })
      expect(idsOf([...earlier.nodes, ...end.nodes])).toEqual(ids.slice(-60))
    }
  })
})
