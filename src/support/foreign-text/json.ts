import { Result } from "effect"
import { messageOf } from "../startup-failed.ts"
import { checkLimit, LimitExceeded } from "./limits.ts"

const INVALID = "is not valid JSON"

/** `JSON.parse` within the limits. A failure follows the name of the text. */
export const parseJson = (text: string): Result.Result<unknown, string> =>
  Result.try({
    try: (): unknown => {
      checkShape(text)
      return JSON.parse(text)
    },
    catch: (thrown) =>
      thrown instanceof LimitExceeded ? thrown.message : `${INVALID}: ${messageOf(thrown)}`,
  })

/** Whether a failure of `parseJson` is about the syntax, and not about a limit. */
export const isInvalidJson = (failure: string): boolean => failure.startsWith(INVALID)

/** Counts what `JSON.parse` would build, without building it. */
const checkShape = (text: string): void => {
  let [depth, containers, values] = [0, 0, 1]
  for (let index = 0; index < text.length; index++) {
    switch (text.charAt(index)) {
      case '"':
        index = endOfString(text, index)
        break
      case "{":
      case "[":
        checkLimit("nesting", ++depth)
        checkLimit("jsonContainers", ++containers)
        break
      case "}":
      case "]":
        depth--
        break
      case ",":
        checkLimit("jsonValues", ++values)
    }
  }
}

/** The index of the quote that closes the string at `start`, or the text's length if none does. */
const endOfString = (text: string, start: number): number => {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0
    while (text[end - 1 - backslashes] === "\\") backslashes++
    if (backslashes % 2 === 0) return end
  }
  return text.length
}
