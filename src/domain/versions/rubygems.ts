import { isNumber, orderBy, type Token, toNumbers } from "./sort-key.ts"

/** `Gem::Version`: any letter makes a pre-release, and a hyphen stands for `.pre.`. */
export const RUBYGEMS = orderBy((text) => {
  const [, release, rest = ""] = VERSION.test(text) ? (RELEASE.exec(text) ?? []) : []
  if (release === undefined) return undefined
  const parts = rest.replaceAll("-", ".pre.").match(/\d+|[a-z]+/gi) ?? []
  return { epoch: 0n, release: toNumbers(release), suffix: parts.map(toToken) }
})

const VERSION = /^\d[\da-z]*(\.[\da-z]+)*(-[\da-z-]+(\.[\da-z-]+)*)?$/i
const RELEASE = /^(\d+(?:\.\d+)*)(.*)$/

/** Numbers have the neutral rank, since a missing part counts as 0. */
const toToken = (part: string): Token => (isNumber(part) ? [0, BigInt(part)] : [-1, part])
