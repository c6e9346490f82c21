import { Effect } from "effect"
import { expect, it } from "vitest"
import { GitHubFailed } from "../../domain/catalog/github.ts"
import { makePageSizes } from "./page-sizes.ts"

/** Returns a function that fetches a page from a GitHub that manages `limit`, and lists its tries. */
const pager = () => {
  const withPageSize = makePageSizes()
  return (limit: number, name = "repos") => {
    const sizes = []
    Effect.runSyncExit(
      withPageSize({ name, maxSize: 50 }, (size) => {
        sizes.push(size)
        return size > limit ? new GitHubFailed({ message: "", isTooLarge: true }) : Effect.void
      }),
    )
    return sizes
  }
}

it("remembers the size that worked, for each kind of page", () => {
  const fetchPage = pager()
  expect([fetchPage(5), fetchPage(50), fetchPage(50, "teams")]).toEqual([[50, 10, 2], [2], [50]])
})

it("learns nothing from an outage", () => {
  const fetchPage = pager()
  expect([fetchPage(0), fetchPage(50)]).toEqual([[50, 10, 2, 1], [50]])
})

it("doubles the size after 100 pages, up to the largest", () => {
  const fetchPage = pager()
  fetchPage(10)
  const sizes = Array.from({ length: 400 }, () => fetchPage(50)[0])
  expect([98, 99, 199, 299, 399].map((page) => sizes[page])).toEqual([10, 20, 40, 50, 50])
})
