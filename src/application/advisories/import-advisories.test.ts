import { expect } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { aRecord } from "../../../test/support/advisories/records.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { AdvisoryFiles } from "../../domain/advisories/advisory-files.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import { CurrentCaller, READER } from "../../domain/shared/access.ts"
import { importAdvisories } from "./import-advisories.ts"

const itemOf = (id, text) => ({
  kind: "record",
  record: aRecord(id, [text]),
  uncovered: [],
  size: 1,
})

const BROKEN = { kind: "unreadable", place: "broken.json", message: "is no JSON" }

const FILES = {
  "broken.json": [BROKEN],
  "one.json": [itemOf("X-1", "gem a =1.0.0")],
  "all.zip": [itemOf("X-2", "npm a =1.0.0"), { kind: "wholeArchive", ecosystems: ["npm"] }],
}

const importAll = Stream.runCollect(importAdvisories(Object.keys(FILES))).pipe(
  Effect.provideService(AdvisoryFiles, { read: (path) => Stream.fromArray(FILES[path]) }),
)

const knownEcosystems = AdvisoryRepository.use((advisories) => advisories.knownEcosystems)

itInMemory("goes on past an unreadable file, and takes only an archive as whole", function* () {
  const batches = yield* importAll
  expect(batches.flatMap(({ outcomes }) => outcomes)).toEqual(["created", "created"])
  expect(batches.flatMap(({ remarks }) => remarks)).toEqual([BROKEN])
  expect(yield* knownEcosystems).toEqual({
    advised: new Set(["gem", "npm"]),
    whole: new Set(["npm"]),
  })
})

itInMemory("stores nothing for a reader", function* () {
  const error = yield* Effect.flip(Effect.provideService(importAll, CurrentCaller, READER))
  expect([error._tag, (yield* knownEcosystems).advised.size]).toEqual(["Forbidden", 0])
})
