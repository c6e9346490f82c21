import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { anEvent, storeEvents } from "../../../test/support/monitoring/events.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { findInstanceService } from "./find-instance-service.ts"
import { findInstance } from "./find-instance.ts"
import { findService } from "./find-service.ts"
import { retireService } from "./retire-service.ts"

const onHosts = (...names) =>
  storeEvents(names.map((hostName, index) => anEvent(index, { hostName })))

itInMemory("retires only the host that is named", function* () {
  yield* onHosts("a", "b")
  expect(yield* retireService({ serviceName: "api", hostName: "a" })).toBe(1)
  const error = yield* Effect.flip(findInstance({ serviceName: "api", hostName: "a" }))
  expect(error._tag).toBe("NotFound")
  expect((yield* findInstance({ serviceName: "api", hostName: "b" })).hostName).toBe("b")
})

itInMemory("retires every host if none is named, and none the second time", function* () {
  yield* onHosts("a", "b")
  expect(yield* retireService({ serviceName: "api", hostName: null })).toBe(2)
  expect(yield* retireService({ serviceName: "api" })).toBe(0)
  expect((yield* Effect.flip(findService("api")))._tag).toBe("NotFound")
})

itInMemory("does not take an empty host name for all hosts", function* () {
  yield* onHosts("a")
  const error = yield* Effect.flip(retireService({ serviceName: "api", hostName: "" }))
  expect(error.field).toBe("hostName")
  expect(yield* findService("api")).toEqual({ name: "api", state: "DOWN" })
})

itInMemory("makes a reader that had seen the instance try again", function* () {
  yield* onHosts("a")
  const instance = yield* findInstance({ serviceName: "api", hostName: "a" })
  expect((yield* findInstanceService(instance)).name).toBe("api")
  yield* retireService({ serviceName: "api" })
  expect(yield* Effect.flip(findInstanceService(instance))).toMatchObject({
    _tag: "FetchFailed",
    isUnavailable: true,
  })
})
