import { Effect, Stream } from "effect"
import { limitExceeded, type LimitExceeded, LIMITS } from "./limits.ts"

/** Splits text into its lines that are not blank, and fails at one that is too long to hold. */
export const splitLines = <E, R>(
  chunks: Stream.Stream<string, E, R>,
): Stream.Stream<string, E | LimitExceeded, R> =>
  Stream.suspend(() => {
    let unended = ""
    return chunks.pipe(
      Stream.concat(Stream.succeed("\n")),
      Stream.mapEffect((chunk) => {
        const [first = "", ...later] = chunk.split(/[\r\n]/)
        const lines = [unended + first, ...later]
        if (lines.some(({ length }) => length > LIMITS.piece.max)) {
          return Effect.fail(limitExceeded("piece"))
        }
        unended = lines.pop() ?? ""
        return Effect.succeed(lines.filter((line) => line.trim() !== ""))
      }),
      Stream.flattenIterable,
    )
  })
