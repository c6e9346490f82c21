import { type DocumentNode, GraphQLError, Lexer, parse, Source, TokenKind } from "graphql"
import { INVALID_DOCUMENT_STATUS, type DocumentLimits, maxNesting, tooComplex } from "./limits.ts"

/** Each error with a location scans the whole text, and locations triple a document's memory. */
const MAX_LOCATED_LENGTH = 32_768

/** Throws before the parser sees a text that would exhaust its stack or the heap. */
export const parseWithinLimits = (text: string, limits: DocumentLimits): DocumentNode => {
  try {
    checkLines(text, limits)
    checkTokens(text, limits)
    return parse(text, { noLocation: text.length > MAX_LOCATED_LENGTH })
  } catch (thrown) {
    // Yoga caches the error for every transport, but would complete it only if HTTP met it first.
    if (thrown instanceof GraphQLError) {
      thrown.extensions.code ??= "GRAPHQL_PARSE_FAILED"
      thrown.extensions.http = INVALID_DOCUMENT_STATUS
    }
    throw thrown
  }
}

/** The lexer takes a whole run of comments, or all lines of a block string, in one step. */
const checkLines = (text: string, limits: DocumentLimits): void => {
  const lineBreak = /\r\n?|\n/g
  for (let lines = 2; lineBreak.test(text); lines++) {
    if (lines > limits.tokens) {
      throw tooComplex("tokens", `The document has ${lines} or more lines`, limits.tokens)
    }
  }
}

const checkTokens = (text: string, limits: DocumentLimits): void => {
  const lexer = new Lexer(new Source(text))
  let nesting = 0
  for (let tokens = 1; lexer.advance().kind !== TokenKind.EOF; tokens++) {
    const { kind, start, end } = lexer.token
    if (kind === TokenKind.NAME && end - start > limits.name) {
      throw tooComplex("name", `The document has a name of ${end - start} characters`, limits.name)
    }
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) nesting++
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) nesting--
    if (nesting > maxNesting(limits)) {
      const finding = `The document nests brackets to a depth of ${nesting} or more`
      throw tooComplex("depth", finding, maxNesting(limits))
    }
    if (tokens > limits.tokens) {
      throw tooComplex("tokens", `The document has ${tokens} or more tokens`, limits.tokens)
    }
  }
}
