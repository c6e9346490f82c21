import { Result } from "effect"
import { Composer, type CST, Lexer, LineCounter, Parser, YAMLParseError } from "yaml"
import { messageOf } from "../startup-failed.ts"
import { checkLimit, LimitExceeded } from "./limits.ts"
import { withinParseTime } from "./time.ts"

const OPTIONS = {
  // Every scalar stays text, so that a name may be `007` or `true`, and a version `1.10`.
  schema: "failsafe",
  merge: true,
  uniqueKeys: false,
  // Below `error`, the library would print a warning for each template's `{{ name }}`.
  logLevel: "error",
} as const

/**
 * The documents in a YAML text, parsed within the limits. A failure follows the name of the text.
 * Parsing is synchronous, so whoever parses many texts does so with `runThenPause`.
 */
export const parseYaml = (text: string): Result.Result<unknown[], string> => {
  const lines = new LineCounter()
  lines.addNewLine(0)
  return Result.try({
    try: () =>
      withinParseTime(() =>
        Array.from(new Composer(OPTIONS).compose(syntaxOf(text, lines)), (document): unknown => {
          if (document.errors[0]) throw document.errors[0]
          return document.toJS()
        }),
      ),
    catch: (thrown) => {
      if (thrown instanceof LimitExceeded) return thrown.message
      const place =
        thrown instanceof YAMLParseError ? ` on line ${lines.linePos(thrown.pos[0]).line}` : ""
      return `is not valid YAML${place}: ${messageOf(thrown).slice(0, 200)}`
    },
  })
}

/** Ends at the first stray token. The library would go on, and make an error of each later one. */
function* syntaxOf(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine)
  let tokens = 0
  for (const lexeme of new Lexer().lex(text)) {
    checkLimit("yamlTokens", ++tokens)
    checkLimit("nesting", parser.stack.length)
    for (const token of parser.next(lexeme)) {
      yield token
      if (token.type !== "error") continue
      const { offset, message } = token
      throw new YAMLParseError([offset, offset], "UNEXPECTED_TOKEN", message)
    }
  }
  yield* parser.end()
}
