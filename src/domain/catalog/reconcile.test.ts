import { Result } from "effect"
import fc from "fast-check"
import { expect, it } from "vitest"
import { aRepo, day } from "../../../test/support/catalog/repos.ts"
import { forAll } from "../../../test/support/properties.ts"
import { reconcile } from "./reconcile.ts"
import { parseRepoRecord } from "./repo-record.ts"
import { RepoWorkingSet } from "./repo-working-set.ts"

const NOW = day(30)
const { id } = aRepo(1)

const apply = (repos, input) =>
  Result.getOrThrow(reconcile(repos, Result.getOrThrow(parseRepoRecord(input, NOW)), NOW))

const dayIn = (min, max) => fc.integer({ min, max }).map(day)
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined })

/** A file's record of repo 1, with one date or both. */
const listed = (dates) =>
  fc
    .record({
      id: fc.constant(1n),
      fullName: fc.constantFrom("acme/a", "acme/b"),
      isPrivate: maybe(fc.boolean()),
      updatedAt: maybe(dates),
      pushedAt: maybe(dates),
      isDeleted: fc.boolean(),
    })
    .filter(({ updatedAt, pushedAt }) => updatedAt !== undefined || pushedAt !== undefined)

it("a file from before all that is stored never publishes, revives, renames or displaces", () => {
  forAll(fc.tuple(listed(dayIn(10, 13)), listed(dayIn(2, 9))), ([current, stale]) => {
    const neighbour = aRepo(2, { name: "b" })
    const repos = new RepoWorkingSet([neighbour])
    apply(repos, { ...current, fullName: "acme/a" })
    const before = repos.find(id)
    for (let round = 0; round < 2; round++) apply(repos, { ...stale, isDeleted: false })

    expect(repos.find(id)).toMatchObject({
      fullName: "acme/a",
      goneAt: before.goneAt,
      isPrivate: before.isPrivate || repos.find(id).isPrivate,
    })
    expect(repos.find(neighbour.id)).toEqual(neighbour)
  })
})

it("a sync wins over whatever guesses and pushes the files have left", () => {
  const undated = listed(dayIn(2, 20)).map((record) => ({ ...record, updatedAt: undefined }))
  const fromGitHub = fc.record({
    isPrivate: fc.boolean(),
    updatedAt: dayIn(2, 20),
    pushedAt: dayIn(2, 20),
  })
  forAll(fc.tuple(fc.array(undated, { maxLength: 4 }), fromGitHub), ([files, truth]) => {
    const repos = new RepoWorkingSet([])
    for (const record of files) apply(repos, record)
    apply(repos, { id: 1n, fullName: "acme/c", ...truth, isConfirmedLive: true })
    expect(repos.find(id)).toMatchObject({ ...truth, fullName: "acme/c", goneAt: null })
  })
})

it.each([
  ["keptPrivate", { isPrivate: true }, { id: 1n }],
  ["keptGone", { goneAt: day(20) }, { id: 1n }],
  ["ignoredAsOlder", {}, { id: 1n, fullName: "acme/other" }],
  ["lostName", { isUpdatedAtGuessed: false }, { id: 2n, fullName: "acme/repo-1" }],
])("says %s of an old record that does not get its way", (caveat, stored, record) => {
  const guessed = { updatedAt: day(9), pushedAt: day(9), isUpdatedAtGuessed: true }
  const repos = new RepoWorkingSet([aRepo(1, { ...guessed, ...stored })])
  expect(apply(repos, { ...record, isPrivate: false, updatedAt: day(2) }).caveat).toBe(caveat)
})
