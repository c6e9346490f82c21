import { expect, it } from "vitest"
import { AdvisoryTally } from "./advisory-tally.ts"

const batchOf = (parts) => ({ records: [], outcomes: [], remarks: [], ...parts })

it("counts a rejected record as read, but neither an unreadable file nor a note", () => {
  const tally = new AdvisoryTally()
  const remarks = ["rejected", "unreadable", "note"].map((kind) => ({ kind }))
  tally.add(batchOf({ records: [{ uncovered: [] }], outcomes: ["updated"], remarks }))
  expect(tally.counts).toMatchObject({ read: 2, created: 0, updated: 1, rejected: 1 })
  expect([tally.unreadableFiles, tally.describeUncovered()]).toEqual([1, []])
})

it("names the first 50 uncovered ecosystems, and counts the others together", () => {
  const tally = new AdvisoryTally()
  const names = Array.from({ length: 53 }, (_, index) => `e${index + 1}`)
  tally.add(batchOf({ records: [{ uncovered: names }, { uncovered: ["e1"] }] }))
  expect(tally.counts.uncoveredPackages).toBe(54)
  expect(tally.describeUncovered()).toEqual([
    expect.stringMatching(/: e1 \(2\), e2 \(1\), .*, e50 \(1\), others \(3\)$/),
  ])
})
