import { PassThrough, Readable } from "node:stream"
import { setImmediate } from "node:timers/promises"
import { it } from "@effect/vitest"
import { Effect, Fiber, Result, Stream } from "effect"
import { TestClock } from "effect/testing"
import { describe, expect } from "vitest"
import { boundedBytes, readResponseText } from "../../src/support/foreign-text/bytes.ts"
import { parseJson } from "../../src/support/foreign-text/json.ts"
import { MB } from "../../src/support/foreign-text/limits.ts"
import { splitLines } from "../../src/support/foreign-text/lines.ts"
import { runThenPause, withinParseTime } from "../../src/support/foreign-text/time.ts"
import { parseYaml } from "../../src/support/foreign-text/yaml.ts"

const failureOf = (result) => Result.getOrThrow(Result.flip(result))

describe("JSON", () => {
  it.each([
    ["[".repeat(201), "is nested deeper than the limit of 200 levels"],
    [`[${"{},".repeat(200_000)}{}]`, "has more than the limit of 200,000 objects and lists"],
    [`[${"1,".repeat(1_000_000)}1]`, "has more than the limit of 1,000,000 values"],
    ['{"a":', expect.stringMatching(/^is not valid JSON: /)],
  ])("refuses text %#", (text, reason) => {
    expect(failureOf(parseJson(text))).toEqual(reason)
  })

  it("counts nothing inside a string, whatever it escapes", () => {
    const value = ["\\", `"${"[".repeat(300)}`, `\\"${"{".repeat(300)}`]
    expect(parseJson(JSON.stringify(value))).toEqual(Result.succeed(value))
  })
})

describe("YAML", () => {
  it("gives each document, with every scalar as text", () => {
    expect(parseYaml("a: &a { b: 007 }\nc: { <<: *a }\n---\n- true")).toEqual(
      Result.succeed([{ a: { b: "007" }, c: { b: "007" } }, ["true"]]),
    )
  })

  it.each([
    ["[".repeat(500_000), /^is nested deeper than the limit of 200 levels$/],
    ["- ".repeat(250_000), /^is nested deeper than the limit of 200 levels$/],
    ["]".repeat(500_000), /^is not valid YAML on line 1: Unexpected flow-seq-end/],
    // On a busy machine, the limit on time comes first.
    ["\n".repeat(500_000), / the limit of (200,000 YAML tokens|a second)$/],
    ["a: 1\nb: [\n", /^is not valid YAML on line 3: /],
  ])("refuses text %#", (text, reason) => {
    expect(failureOf(parseYaml(text))).toMatch(reason)
  })
})

it("stops a parser that never ends", () => {
  expect(() =>
    withinParseTime(() => {
      for (;;);
    }),
  ).toThrow("takes longer to parse than the limit of a second")
  expect(withinParseTime(() => "next")).toBe("next")
})

it.effect("lets a timer that is set during slow work fire before the next work", () =>
  Effect.gen(function* () {
    const events = []
    yield* runThenPause(() => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)
      setTimeout(() => events.push("timer"), 20)
    })
    yield* runThenPause(() => events.push("next work"))
    expect(events).toEqual(["timer", "next work"])
  }),
)

describe("lines", () => {
  it.effect("are joined across chunks", () =>
    Effect.gen(function* () {
      const lines = splitLines(Stream.make("a\r", "\n\nb", "c", "\rd"))
      expect(yield* Stream.runCollect(lines)).toEqual(["a", "bc", "d"])
    }),
  )

  it.effect("end at one that has no end", () =>
    Effect.gen(function* () {
      const endless = Stream.forever(Stream.succeed("x".repeat(MB)))
      expect((yield* Effect.flip(Stream.runDrain(splitLines(endless)))).limit).toBe("piece")
    }),
  )
})

describe("a response", () => {
  const settle = Effect.promise(() => setImmediate())

  /** Sends `size` bytes every 20 seconds. */
  const readPaced = Effect.fnUntraced(function* (size: number, times: number) {
    const sender = new PassThrough()
    const reading = yield* Effect.forkChild(Effect.result(readResponseText(sender)))
    for (let sent = 0; sent < times; sent++) {
      yield* settle
      yield* TestClock.adjust("20 seconds")
      sender.write("x".repeat(size))
    }
    sender.end()
    return yield* Fiber.join(reading)
  })

  it.effect("may be slow and steady", () =>
    Effect.gen(function* () {
      expect(Result.getOrThrow(yield* readPaced(40_000, 10))).toHaveLength(400_000)
    }),
  )

  it.effect.each([
    { size: 1, times: 4, limit: "millisPer64KB" },
    { size: 40_000, times: 362, limit: "downloadMillis" },
  ])("ends at the limit $limit", ({ size, times, limit }) =>
    Effect.gen(function* () {
      expect(failureOf(yield* readPaced(size, times)).limit).toBe(limit)
    }),
  )

  it.effect("ends at its size limit", () =>
    Effect.gen(function* () {
      const sender = Readable.from(Array(400).fill(Buffer.alloc(MB)))
      const { message } = yield* Effect.flip(readResponseText(sender))
      expect(message).toBe("is larger than the limit of 32 MB")
    }),
  )

  it.effect("is not blamed for a slow reader", () =>
    Effect.gen(function* () {
      const sender = Readable.from([Buffer.from("a"), Buffer.from("b")])
      const chunks = (yield* boundedBytes(sender, "download"))[Symbol.asyncIterator]()
      yield* Effect.promise(() => chunks.next())
      yield* TestClock.adjust("3 hours")
      expect(String((yield* Effect.promise(() => chunks.next())).value)).toBe("b")
    }),
  )
})
