import { Result, Struct } from "effect"
import fc from "fast-check"
import { describe, expect, it } from "vitest"
import { aRepo, day, repoInput } from "../../../test/support/catalog/repos.ts"
import { forAll } from "../../../test/support/properties.ts"
import { reconcile } from "./reconcile.ts"
import { applyDrafts, parseRepoDraft } from "./repo-draft.ts"
import { applyRepoPatch } from "./repo-patch.ts"
import { parseRepoRecord } from "./repo-record.ts"
import { RepoWorkingSet } from "./repo-working-set.ts"

const NOW = day(30)
const { id, fullName } = aRepo(1)

const apply = (repos, input, now = NOW) => {
  const record = Result.getOrThrow(parseRepoRecord({ id, fullName, ...input }, now))
  return Result.getOrThrow(reconcile(repos, record, now))
}

const isPrivateAfter = (...records) => {
  const repos = new RepoWorkingSet([])
  for (const record of records) apply(repos, record)
  return repos.find(id).isPrivate
}

const hidden = (dates) => ({ ...dates, isPrivate: true })
const shown = (dates) => ({ ...dates, isPrivate: false })
const updated = (number) => ({ updatedAt: day(number) })
const pushed = (number) => ({ pushedAt: day(number) })
const syncOn = (number) => ({ isConfirmedLive: true, askedAt: day(number) })

it.each([
  ["two stale lists in a row", [hidden(pushed(9)), updated(2), shown(updated(4))]],
  ["a stale list with the same dates", [hidden(pushed(9)), shown(pushed(9))]],
  ["a later list that is silent on privacy", [shown(updated(2)), updated(9), hidden(updated(7))]],
  [
    "an export that took its date from a silent list",
    [shown(updated(2)), updated(9), hidden(updated(7)), shown({ ...updated(9), isExported: true })],
  ],
  ["a list from before an undated edit", [shown(updated(2)), hidden({}), shown(updated(9))]],
  [
    "a sync that a webhook overtook within one second",
    [hidden({ ...updated(9), mayBeLate: true }), shown({ ...updated(9), ...syncOn(8) })],
  ],
])("a private repo is not published by %s", (_, records) => {
  expect(isPrivateAfter(...records)).toBe(true)
})

it.each([
  ["a list with the same dates, if it was only assumed private", [updated(5), shown(updated(5))]],
  ["an undated edit", [hidden(updated(5)), shown({})]],
  ["a sync after an undated edit", [hidden({}), shown({ ...updated(2), ...syncOn(31) })]],
  ["a sync after a push dated ahead", [hidden(pushed(31)), shown({ ...updated(2), ...syncOn(9) })]],
])("a private repo is published by %s", (_, records) => {
  expect(isPrivateAfter(...records)).toBe(false)
})

it("a row whose guess a stale list replaced in an earlier release withstands the next one", () => {
  const repos = new RepoWorkingSet([aRepo(1, hidden({ ...updated(2), ...pushed(9) }))])
  expect(apply(repos, shown(updated(4))).caveat).toBe("keptPrivate")
})

it("a repeated, undated edit counts as unchanged, and still outdates the lists before it", () => {
  const repos = new RepoWorkingSet([])
  apply(repos, hidden({}), day(5))
  expect(apply(repos, hidden({}), day(9)).outcome).toBe("unchanged")
  expect(apply(repos, shown(updated(7))).caveat).toBe("keptPrivate")
})

it("a patch hides a repo from the lists before it, but not from those after", () => {
  const repos = new RepoWorkingSet([aRepo(1)])
  applyRepoPatch(repos, id, { isPrivate: true }, day(9))
  expect(apply(repos, shown(updated(8))).caveat).toBe("keptPrivate")
  apply(repos, shown(updated(10)))
  expect(repos.find(id).isPrivate).toBe(false)
})

it.each([undefined, true])(
  "a stale save with isPrivate %s opens no way for a list",
  (isPrivate) => {
    const repos = new RepoWorkingSet([aRepo(1, hidden(updated(9)))])
    applyDrafts(repos, [Result.getOrThrow(parseRepoDraft(repoInput(1, { isPrivate })))], String)
    expect(apply(repos, shown(updated(4))).caveat).toBe("keptPrivate")
  },
)

describe("in any order of lists, webhooks and syncs", () => {
  /** One event a day from day 2. The repo turns private on `TURN`, and is only edited after it. */
  const TURN = 10
  const histories = fc
    .tuple(
      fc.array(fc.constantFrom("push", "edit", "flip", "rest"), { minLength: 8, maxLength: 8 }),
      fc.array(fc.constantFrom("push", "edit", "rest"), { minLength: 5, maxLength: 5 }),
    )
    .map(([before, after]) => {
      let state = shown({ createdAt: day(1), ...updated(1), ...pushed(1) })
      return [...before, "hide", ...after].map((event, index) => {
        const on = index + 2
        const changes = {
          push: pushed(on),
          edit: updated(on),
          flip: { ...updated(on), isPrivate: !state.isPrivate },
          hide: hidden(updated(on)),
        }
        state = { ...state, ...changes[event] }
        return { on, state }
      })
    })

  /** Each way to tell of the repo as it was on one day. */
  const SOURCES = {
    list: ({ state }) => state,
    listOfUpdates: ({ state }) => Struct.omit(state, ["pushedAt", "createdAt"]),
    listOfPushes: ({ state }) => Struct.omit(state, ["updatedAt", "createdAt"]),
    listOfCreations: ({ state }) => Struct.omit(state, ["updatedAt", "pushedAt"]),
    silentList: ({ state }) => Struct.omit(state, ["isPrivate"]),
    silentListOfUpdates: ({ state }) => Struct.pick(state, ["updatedAt"]),
    silentListOfPushes: ({ state }) => Struct.pick(state, ["pushedAt"]),
    export: ({ state }) => ({ ...state, updatedAt: state.pushedAt, isExported: true }),
    webhook: ({ state }) => ({ ...state, mayBeLate: true }),
    sync: ({ state, on }) => ({ ...state, ...syncOn(on) }),
  }

  const recordsOf = (days) =>
    fc
      .tuple(fc.constantFrom(...Object.values(SOURCES)), fc.constantFrom(...days))
      .map(([source, snapshot]) => source(snapshot))

  /** A fact has a date from the turn or later. Without one, nothing could tell it from stale ones. */
  const isFact = ({ isPrivate, updatedAt = "", pushedAt = "" }) =>
    isPrivate === true && (updatedAt >= day(TURN) || pushedAt >= day(TURN))

  const cases = histories.chain((days) =>
    fc.record({
      before: fc.array(recordsOf(days), { maxLength: 4 }),
      fact: recordsOf(days.filter(({ on }) => on >= TURN)).filter(isFact),
      after: fc.array(recordsOf(days), { maxLength: 8 }),
      isUpgraded: fc.boolean(),
    }),
  )

  /** Applies the records, and returns the repos with whether each from the fact on left it private. */
  const run = ({ before, fact, after, isUpgraded }) => {
    const repos = new RepoWorkingSet([])
    for (const record of [...before, fact]) apply(repos, record)
    // An earlier release stored no such date.
    if (isUpgraded) repos.put({ ...repos.find(id), privacySeenAt: null })
    const states = [repos.find(id).isPrivate]
    for (const record of after) {
      apply(repos, record)
      states.push(repos.find(id).isPrivate)
    }
    return { repos, states }
  }

  it("a repo stays private from the moment that a later fact says so", () => {
    forAll(cases, (each) => expect(run(each).states).not.toContain(false))
  })

  it("a repo that then turns public is published", () => {
    const state = shown({ createdAt: day(1), ...updated(20), ...pushed(15) })
    const sources = fc.constantFrom("list", "listOfUpdates", "webhook", "sync")
    forAll(fc.tuple(cases, sources), ([each, source]) => {
      const { repos } = run(each)
      apply(repos, SOURCES[source]({ state, on: 20 }))
      expect(repos.find(id).isPrivate).toBe(false)
    })
  })
})
