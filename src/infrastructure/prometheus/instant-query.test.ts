import { once } from "node:events"
import { expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { TestClock } from "effect/testing"
import { listenOnLoopback } from "../../../test/support/loopback.ts"
import { instantQuery } from "./instant-query.ts"

it.effect("gives up on a response that trickles, and closes its connection", () =>
  Effect.gen(function* () {
    let respond
    const started = new Promise((resolve) => (respond = resolve))
    const { url, close } = yield* Effect.promise(() =>
      listenOnLoopback((_, response) => response.write("{", () => respond(response))),
    )
    yield* Effect.addFinalizer(() => Effect.sync(close))
    const query = yield* Effect.forkChild(instantQuery({ url, headers: {}, selector: [] }, "up"))
    const closed = once(yield* Effect.promise(() => started), "close")
    yield* TestClock.adjust("30 seconds")
    expect((yield* Effect.flip(Fiber.join(query))).message).toContain("timed out")
    yield* Effect.promise(() => closed)
  }),
)
