import { expect, it } from "vitest"
import { AdvisoryCounter } from "./advisory-counter.ts"

const batchOf = (parts) => ({ records: [], outcomes: [], remarks: [], ...parts })

it("counts a rejected record as read, but neither an unreadable file nor a note", () => {
  const counter = new AdvisoryCounter()
  const remarks = ["rejected", "unreadable", "note"].map((kind) => ({ kind }))
  counter.add(batchOf({ records: [{ uncovered: [] }], outcomes: ["updated"], remarks }))
  expect(counter.counts).toMatchObject({ read: 2, created: 0, updated: 1, rejected: 1 })
  expect([counter.unreadableFiles, counter.describeUncovered()]).toEqual([1, []])
})

it("names the first 50 uncovered ecosystems, and counts the others together", () => {
  const counter = new AdvisoryCounter()
  const names = Array.from({ length: 53 }, (_, index) => `e${index + 1}`)
  counter.add(batchOf({ records: [{ uncovered: names }, { uncovered: ["e1"] }] }))
  expect(counter.counts.uncoveredPackages).toBe(54)
  expect(counter.describeUncovered()).toEqual([
    expect.stringMatching(/: e1 \(2\), e2 \(1\), .*, e50 \(1\), others \(3\)$/),
  ])
})
