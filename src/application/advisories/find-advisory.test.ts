import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { aRecord, storeRecords } from "../../../test/support/advisories/records.ts"
import { errorBeforeAnyPort, itInMemory } from "../../../test/support/use-cases.ts"
import { findAdvisory } from "./find-advisory.ts"

const storeAliases = storeRecords(
  aRecord("X-1", ["npm a =1.0.0"], { aliases: ["CVE-2024-1"], severity: "LOW" }),
  aRecord("X-2", ["npm b =1.0.0"], { aliases: ["CVE-2024-1"], severity: "HIGH" }),
)

itInMemory("finds the whole advisory by any id, with spaces around it", function* () {
  yield* storeAliases
  expect(yield* findAdvisory(" x-1\n")).toMatchObject({ id: "CVE-2024-1", severity: "HIGH" })
})

itInMemory("narrows it to a finding's records, while it has any of them", function* () {
  yield* storeAliases
  expect(yield* findAdvisory("CVE-2024-1", ["x-1"])).toMatchObject({ severity: "LOW" })
  expect(yield* Effect.flip(findAdvisory("CVE-2024-1", ["x-3"]))).toMatchObject({
    _tag: "NotFound",
  })
})

it("refuses an id that no record can have", () =>
  expect(errorBeforeAnyPort(findAdvisory("X\0"))).toMatchObject({
    _tag: "ValidationFailed",
    field: "id",
  }))
