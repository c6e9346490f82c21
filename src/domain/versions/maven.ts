import { isNumber, NEUTRAL, orderBy, type Token, UNNUMBERED } from "./sort-key.ts"

/**
 * The version order specification of Maven's POM reference, where `.rc` equals `-rc`.
 *
 * Maven's `ComparableVersion` has had cycles, such as `1 < 1-sp < 1.0.alpha < 1`, because
 * it ranks a token one way against another token and another way against a missing one. Here a
 * missing token has one rank, that of `ga`.
 */
export const MAVEN = orderBy((text) => {
  if (!/^[\w.+~-]+$/.test(text)) return undefined
  const tokens = tokenize(text.toLowerCase())
  const firstOther = tokens.findIndex(([rank]) => rank !== DOT_NUMBER)
  const length = firstOther === -1 ? tokens.length : firstOther
  return {
    epoch: /^[a-z]/i.test(text) ? UNNUMBERED : 0n,
    release: tokens.slice(0, length).map(([, value]) => BigInt(value)),
    suffix: tokens.slice(length),
  }
})

const QUALIFIER_RANKS = new Map([
  ["alpha", -5],
  ["beta", -4],
  ["milestone", -3],
  ["rc", -2],
  ["cr", -2],
  ["snapshot", -1],
  ["ga", 0],
  ["final", 0],
  ["release", 0],
  ["sp", 1],
])
const OTHER_QUALIFIER = 2
const HYPHEN_NUMBER = 3
const DOT_NUMBER = 4

/** These count only directly before a number. */
const ABBREVIATIONS = new Map([
  ["a", "alpha"],
  ["b", "beta"],
  ["m", "milestone"],
])

const tokenize = (text: string): Token[] => {
  const tokens: Token[] = []
  const dropTrailingNulls = () => {
    while (isNull(tokens.at(-1))) tokens.pop()
  }
  // A change between digits and letters counts as a hyphen, and an empty token as 0.
  const parts = `.${text}`.matchAll(/(?=.)([.-]?)(\d+|[^\d.-]*)(?=(\d?))/g)
  for (const [, separator, part = "", nextDigit] of parts) {
    const token: Token =
      part === "" || isNumber(part)
        ? [separator === "." ? DOT_NUMBER : HYPHEN_NUMBER, BigInt(part)]
        : toQualifier(nextDigit ? (ABBREVIATIONS.get(part) ?? part) : part)
    if (token[0] !== DOT_NUMBER) dropTrailingNulls()
    tokens.push(token)
  }
  dropTrailingNulls()
  return tokens
}

const toQualifier = (word: string): Token => {
  const rank = QUALIFIER_RANKS.get(word)
  // An underscore sorts after the letters, so that `1.2_x` follows `1.2.y`, as it does in OSV.
  return rank === undefined ? [OTHER_QUALIFIER, word.replaceAll("_", "{")] : [rank, 0n]
}

const isNull = (token: Token | undefined): boolean =>
  token?.[1] === 0n && [NEUTRAL[0], HYPHEN_NUMBER, DOT_NUMBER].includes(token[0])
