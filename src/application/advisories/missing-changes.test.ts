import { expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { day } from "../../../test/support/catalog/repos.ts"
import { AdvisoryFeed } from "../../domain/advisories/advisory-feed.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { MAX_SINGLE_FETCHES, missingChanges } from "./missing-changes.ts"

const changeOf = (overrides = {}) => ({
  id: "X-1",
  modified: day(2),
  ecosystem: "npm",
  ...overrides,
})
const stampOf = (overrides = {}) => ({
  modified: day(2),
  ecosystems: ["npm"],
  isIncomplete: false,
  ...overrides,
})

/** `stamp` is that of the stored record X-1. */
const missingOf = (changes, stamp = undefined) =>
  missingChanges(["npm"]).pipe(
    Effect.provideService(AdvisoryFeed, { changes: Stream.fromArray(changes) }),
    Effect.provideService(AdvisoryRepository, {
      stampsOf: () => Effect.succeed(new Map(stamp && [["x-1", stamp]])),
    }),
    Effect.runPromise,
  )

it.each([
  ["a new record", changeOf(), undefined, "listed"],
  ["a later copy", changeOf({ modified: day(3) }), stampOf(), "listed"],
  ["a copy of the same date", changeOf(), stampOf(), undefined],
  [
    "the same date, given more exactly",
    changeOf({ modified: day(2).replace(".0", ".5") }),
    stampOf(),
    undefined,
  ],
  [
    "the same date as an incomplete record's",
    changeOf(),
    stampOf({ isIncomplete: true }),
    "listed",
  ],
  [
    "an earlier date than an incomplete record's",
    changeOf({ modified: day(1) }),
    stampOf({ isIncomplete: true }),
    undefined,
  ],
  ["a new record of another ecosystem", changeOf({ ecosystem: "gem" }), undefined, undefined],
  [
    "a record that has left the ecosystem",
    changeOf({ modified: day(3), ecosystem: undefined }),
    stampOf(),
    "moved",
  ],
])("decides whether to fetch %s", async (_, change, stamp, list) => {
  const { byEcosystem } = await missingOf([change], stamp)
  expect(byEcosystem.get("npm")).toEqual({
    listed: [],
    moved: [],
    ...(list && { [list]: [change] }),
  })
})

it("keeps one change more than are fetched singly, and still reads to the list's end", async () => {
  const changes = [
    ...Array(MAX_SINGLE_FETCHES + 5).fill(changeOf()),
    changeOf({ modified: day(1) }),
  ]
  const { byEcosystem, oldest } = await missingOf(changes)
  expect([byEcosystem.get("npm").listed.length, oldest]).toEqual([MAX_SINGLE_FETCHES + 1, day(1)])
})
