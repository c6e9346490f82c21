import { Result } from "effect"
import semver from "semver"
import { invalid, type Optional, type Parsed } from "../shared/parsed.ts"
import { foldCase, parseKey, parseName, parseTextOrNull } from "../shared/text.ts"

export const PACKAGE_LIMITS = { ecosystem: 100, name: 512, version: 255 } as const

export interface PackageVersion {
  /** The ecosystem's name, in lower case. */
  readonly ecosystem: string
  readonly name: string
  readonly version: string | null
}

export interface PackageFilterInput {
  readonly name: string
  readonly ecosystem?: Optional<string>
  readonly version?: Optional<string>
}

/** Every field that is defined must hold. */
export interface PackageFilter {
  /** Names are compared by their `packageKey`. */
  readonly name: string
  readonly ecosystem: string | undefined
  readonly acceptsVersion: VersionTest | undefined
}

export type VersionTest = (version: string | null) => boolean

export const parsePackageFilter = (input: PackageFilterInput): Parsed<PackageFilter> =>
  Result.all({
    name: parseName("name", input.name, PACKAGE_LIMITS.name),
    ecosystem: parseKey("ecosystem", input.ecosystem, PACKAGE_LIMITS.ecosystem),
    acceptsVersion: Result.flatMap(
      parseTextOrNull("version", input.version, PACKAGE_LIMITS.version),
      (text) => (text === null ? Result.succeed(undefined) : parseVersionTest(text.trim())),
    ),
  })

export const matchesPackageFilter = (
  { ecosystem, name, version }: PackageVersion,
  filter: PackageFilter,
): boolean =>
  packageKey(name, ecosystem) === packageKey(filter.name, ecosystem) &&
  (filter.ecosystem === undefined || ecosystem === filter.ecosystem) &&
  (filter.acceptsVersion === undefined || filter.acceptsVersion(version))

/** The one ecosystem whose names have a rule beyond letter case. */
export const PYPI = "pypi"

/** The form in which two names of one package are equal. */
export const packageKey = (name: string, ecosystem?: string): string =>
  ecosystem === PYPI ? foldCase(name).replace(/[-_.]+/g, "-") : foldCase(name)

const parseVersionTest = (text: string): Parsed<VersionTest> => {
  const looksLikeRange = /[<>=^~*|\s,[(]|\.x$/.test(text) || SHORT_VERSION.test(text)
  if (!looksLikeRange) {
    const wanted = toSemver(text)
    return Result.succeed(
      (version) => version === text || (wanted !== null && toSemver(version) === wanted),
    )
  }
  if (semver.validRange(text) === null) {
    return invalid("version", "must be a version, or a semver range like <2.17.1 or >=1.2 <2")
  }
  const range = new semver.Range(text, { includePrerelease: true })
  return Result.succeed((version) => {
    const known = toSemver(version)
    return known === null || range.test(known)
  })
}

/** A short version, such as `2.17`, is a range in a filter, as in npm, and `2.17.0` when stored. */
const SHORT_VERSION = /^v?\d+(\.\d+)?$/

const toSemver = (version: string | null): string | null =>
  semver.valid(version !== null && SHORT_VERSION.test(version) ? semver.coerce(version) : version)
