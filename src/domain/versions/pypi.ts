import {
  isNumber,
  NEUTRAL,
  orderBy,
  type SortKey,
  type Token,
  toNumbers,
  UNNUMBERED,
} from "./sort-key.ts"

/** PEP 440. Versions from before it precede all others, in setuptools' order, as they did in pip. */
export const PEP_440 = orderBy((text) => {
  const lower = text.toLowerCase()
  return toKey(lower) ?? toLegacyKey(lower)
})

const VERSION = new RegExp(
  [
    String.raw`^v?(?:(?<epoch>\d+)!)?(?<release>\d+(?:\.\d+)*)`,
    String.raw`(?:[._-]?(?<phase>alpha|a|beta|b|preview|pre|rc|c)[._-]?(?<pre>\d*))?`,
    String.raw`(?:-(?<barePost>\d+)|[._-]?(?:post|rev|r)[._-]?(?<post>\d*))?`,
    String.raw`(?:[._-]?dev[._-]?(?<dev>\d*))?`,
    String.raw`(?:\+(?<local>[a-z\d]+(?:[._-][a-z\d]+)*))?$`,
  ].join(""),
)

/** `1.0.dev1` precedes `1.0a1`, although `1.0.post1.dev1` follows `1.0`. */
const BEFORE_EVERY_PHASE: Token = [-4, 0n]

const toKey = (text: string): SortKey | undefined => {
  const groups: Partial<Record<string, string>> = VERSION.exec(text)?.groups ?? {}
  const { epoch = "0", release, phase, pre = "", barePost, post = barePost, dev, local } = groups
  if (release === undefined) return undefined
  const noPhase = dev !== undefined && post === undefined ? BEFORE_EVERY_PHASE : NEUTRAL
  return {
    epoch: BigInt(epoch),
    release: toNumbers(release),
    suffix: [
      phase === undefined ? noPhase : [phaseRank(phase), BigInt(pre)],
      post === undefined ? NEUTRAL : [1, BigInt(post)],
      dev === undefined ? NEUTRAL : [-1, BigInt(dev)],
      ...(local?.split(/[._-]/).map(toToken) ?? []),
    ],
  }
}

const phaseRank = (phase: string): number =>
  phase.startsWith("a") ? -3 : phase.startsWith("b") ? -2 : -1

const toToken = (part: string): Token => (isNumber(part) ? [2, BigInt(part)] : [1, part])

/** Setuptools compares words by the alphabet, in which these spellings give the intended order. */
const LEGACY_SPELLINGS = new Map([
  ["dev", "@"],
  ["pre", "c"],
  ["preview", "c"],
  ["rc", "c"],
  ["-", "final-"],
])

const toLegacyKey = (text: string): SortKey | undefined => {
  if (!/^[\w.:+-]+$/.test(text)) return undefined
  const suffix: Token[] = []
  const dropTrailing = (value: Token[1]) => {
    while (suffix.at(-1)?.[1] === value) suffix.pop()
  }
  for (const part of [...(text.match(/\d+|[a-z]+|-|[_:+]+/g) ?? []), "final"]) {
    const spelling = LEGACY_SPELLINGS.get(part) ?? part
    if (!isNumber(spelling)) {
      if (spelling < "final") dropTrailing("final-")
      dropTrailing(0n)
    }
    suffix.push(toToken(spelling))
  }
  return { epoch: UNNUMBERED, release: [], suffix }
}
