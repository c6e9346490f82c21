import { isNumber, NEUTRAL, orderBy, type Token, toNumbers, UNNUMBERED } from "./sort-key.ts"

/**
 * Composer's order: PHP's `version_compare` after padding with zeros, so `1.0` equals `1.0.0`.
 * Composer ignores build suffixes. Here they break ties, since advisories tell such releases apart.
 */
export const COMPOSER = orderBy((text) => {
  const lower = text.toLowerCase()
  if (/^dev-\S+$/.test(lower)) return { epoch: UNNUMBERED, release: [], suffix: [[1, lower]] }
  const [, release, modifiers = "", build] = VERSION.exec(lower) ?? []
  if (release === undefined) return undefined
  const suffix = partsOf(modifiers)
    .filter((part) => part !== "stable")
    .map(toModifier)
  if (build !== undefined) suffix.push(NEUTRAL, ...partsOf(build).map(toBuildToken))
  return { epoch: 0n, release: toNumbers(release), suffix }
})

const VERSION = /^v?(\d+(?:\.\d+)*)([\w.#-]*)(?:\+([\w.-]+))?$/

const UNKNOWN_WORD = -5
const NUMBER = 1
const STABILITY_RANKS = new Map([
  ["dev", -4],
  ["alpha", -3],
  ["a", -3],
  ["beta", -2],
  ["b", -2],
  ["rc", -1],
  ["patch", 2],
  ["pl", 2],
  ["p", 2],
  ["post", 2],
])

const partsOf = (text: string): string[] => text.match(/\d+|[a-z]+/g) ?? []

const toModifier = (part: string): Token =>
  isNumber(part) ? [NUMBER, BigInt(part)] : [STABILITY_RANKS.get(part) ?? UNKNOWN_WORD, 0n]

const toBuildToken = (part: string): Token => (isNumber(part) ? [NUMBER, BigInt(part)] : [3, part])
