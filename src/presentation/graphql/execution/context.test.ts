import { Context, Effect, References, Stream } from "effect"
import { describe, expect, it, vi } from "vitest"
import { operationOf } from "../../../../test/support/operations.ts"
import { READER } from "../../../domain/shared/access.ts"
import { FetchFailed } from "../../../domain/shared/errors.ts"
import { makeGraphQLContext } from "./context.ts"

const subscribeTo = async (stream) => {
  const release = vi.fn()
  const operation = operationOf(READER, Context.make(References.MinimumLogLevel, "None"))
  const { connection } = operation.details
  const { subscribe } = makeGraphQLContext(operation)
  const events = await subscribe(
    Effect.as(
      Effect.addFinalizer(() => Effect.sync(release)),
      stream,
    ),
  )
  return {
    release,
    events: events[Symbol.asyncIterator](),
    disconnect: () => Object.assign(connection, { closed: true }).emit("close"),
  }
}

describe("a subscription's source", () => {
  it("is released when an idle client leaves", async () => {
    const { events, release } = await subscribeTo(Stream.never)
    const waiting = events.next()
    expect(release).not.toHaveBeenCalled()
    await events.return()
    expect((await waiting).done).toBe(true)
    expect(release).toHaveBeenCalledOnce()
  })

  it("is released when the connection ends before the first read", async () => {
    const { disconnect, release } = await subscribeTo(Stream.never)
    disconnect()
    await vi.waitFor(() => expect(release).toHaveBeenCalledOnce())
  })

  it("is released after its error, which is the last event", async () => {
    const { events, release } = await subscribeTo(
      Stream.fail(new FetchFailed({ message: "away", isUnavailable: true })),
    )
    expect((await events.next()).value.extensions.code).toBe("UNAVAILABLE")
    expect((await events.next()).done).toBe(true)
    expect(release).toHaveBeenCalledOnce()
  })
})
