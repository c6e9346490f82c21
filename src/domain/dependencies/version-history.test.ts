import { expect, it } from "@effect/vitest"
import { day } from "../../../test/support/catalog/repos.ts"
import { reviseHistory } from "./version-history.ts"

const used = (versionId, directUses = 1) => ({
  versionId,
  directUses,
  indirectUses: 0,
  otherUses: 0,
})
const had = (versionId) => ({ ...used(versionId), since: day(1) })

it("changes only what is new, has gone or is used otherwise", () =>
  expect(
    reviseHistory([had(1), had(2), had(3)], [used(1), used(2, 2), used(4)], new Map(), day(5)),
  ).toEqual({
    changed: [
      { ...used(2, 2), since: day(1) },
      { ...used(4), since: day(5) },
    ],
    ended: [3],
    superseded: [],
  }))

it("carries on the history of a version that an earlier release stored, once no manifest has that", () => {
  const formerIds = new Map([[2, 1]])
  expect(reviseHistory([had(1)], [used(2)], formerIds, day(5))).toEqual({
    changed: [had(2)],
    ended: [],
    superseded: [1],
  })
  expect(reviseHistory([had(1)], [used(1), used(2)], formerIds, day(5)).superseded).toEqual([])
})
