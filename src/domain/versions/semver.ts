import { isNumber, NEUTRAL, orderBy, type SortKey, type Token, toNumbers } from "./sort-key.ts"

/** Semantic Versioning 2.0.0, with an optional `v` and any count of numbers, as advisories have. */
export const SEMVER = orderBy((text) => toKey(text))

/** Also reads the names of Go's own releases: `go1.21.0`, and `go1.21rc2` as `1.21.0-rc.2`. */
export const GO = orderBy((text) =>
  toKey(text.replace(/^go(?=\d)/, "").replace(/^([\d.]+)(beta|rc)(\d+)$/, "$1-$2.$3")),
)

/** Pub orders build suffixes as it does pre-releases, and after the version without one. */
export const PUB = orderBy((text) => toKey(text, { ordersBuilds: true }))

/** NuGet has up to four numbers, and ignores letter case. */
export const NUGET = orderBy((text) => {
  const key = toKey(text.toLowerCase())
  return key && key.release.length <= 4 ? key : undefined
})

const IDENTIFIERS = String.raw`[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*`
const VERSION = new RegExp(
  String.raw`^v?(\d+(?:\.\d+)*)(?:-(${IDENTIFIERS}))?(?:\+(${IDENTIFIERS}))?$`,
)

const PRERELEASE: Token = [-1, 0n]

const toKey = (text: string, { ordersBuilds = false } = {}): SortKey | undefined => {
  const [, release, prerelease, build] = VERSION.exec(text) ?? []
  if (release === undefined) return undefined
  const suffix = prerelease === undefined ? [] : [PRERELEASE, ...toTokens(prerelease)]
  if (ordersBuilds && build !== undefined) suffix.push(NEUTRAL, ...toTokens(build))
  return { epoch: 0n, release: toNumbers(release), suffix }
}

const toTokens = (identifiers: string): Token[] =>
  identifiers.split(".").map((each) => (isNumber(each) ? [1, BigInt(each)] : [2, each]))
