import { expect, it } from "@effect/vitest"
import { pathFinder } from "./dependency-paths.ts"

// 0 and 1 are direct. 2 and 3 need each other, and nothing leads to 5.
const findPaths = pathFinder({
  edges: [[2, 3], [0], [3], [2, 4], [], [4]],
  directness: [true, true, false, false, false, null],
})

it("gives one shortest chain from each direct dependency, the shortest first", () =>
  expect(findPaths(4, 5)).toEqual([
    [0, 3, 4],
    [1, 0, 3, 4],
  ]))

it("starts with a direct dependency itself", () => expect(findPaths(0, 5)).toEqual([[0], [1, 0]]))

it("stops at the limit", () => expect(findPaths(4, 1)).toEqual([[0, 3, 4]]))

it("gives none where no direct dependency is known to lead", () => {
  expect(findPaths(5, 5)).toEqual([])
  expect(pathFinder({ edges: [], directness: [] })(0, 5)).toEqual([])
})
