import { Result } from "effect"
import { invalid, type Optional, parseAll, type Parsed, parseOptional } from "../shared/parsed.ts"
import { foldCase, parseKey, parseName, parseTextOrNull } from "../shared/text.ts"
import { parseVersionFilter, type VersionTest } from "../versions/version-filter.ts"
import { canonicalEcosystem } from "./covered-ecosystems.ts"

export const PACKAGE_LIMITS = { ecosystem: 100, name: 512, version: 255 } as const

export interface PackageVersion {
  /** As `canonicalEcosystem` spells it. */
  readonly ecosystem: string
  readonly name: string
  readonly version: string | null
}

export interface PackageFilterInput {
  readonly name: string
  readonly ecosystem?: Optional<string>
  readonly version?: Optional<string>
  readonly exactVersion?: Optional<string>
  readonly isDirect?: Optional<boolean>
}

/** Every field that is defined must hold. */
export interface PackageFilter {
  /** Names are compared by their `packageKey`. */
  readonly name: string
  readonly ecosystem: string | undefined
  /** The text that `acceptsVersion` was read from. */
  readonly version: string | undefined
  readonly acceptsVersion: VersionTest | undefined
  readonly exactVersion: string | undefined
  readonly isDirect: boolean | undefined
}

export const parseEcosystem = (raw: string): Parsed<string> =>
  parseName("ecosystem", canonicalEcosystem(raw), PACKAGE_LIMITS.ecosystem)

/** Undefined stands for every ecosystem. */
export const parseEcosystemFilter = (raw: Optional<string>): Parsed<string | undefined> =>
  Result.map(
    parseKey("ecosystem", raw, PACKAGE_LIMITS.ecosystem),
    (key) => key && canonicalEcosystem(key),
  )

export const parsePackageFilter = (input: PackageFilterInput): Parsed<PackageFilter> =>
  Result.flatMap(
    parseAll({
      name: parseName("name", input.name, PACKAGE_LIMITS.name),
      ecosystem: parseEcosystemFilter(input.ecosystem),
      version: Result.map(
        parseTextOrNull("version", input.version, PACKAGE_LIMITS.version),
        (text) => text?.trim(),
      ),
      exactVersion: parseOptional(input.exactVersion, (raw) =>
        parseName("exactVersion", raw, PACKAGE_LIMITS.version),
      ),
      isDirect: Result.succeed(input.isDirect ?? undefined),
    }),
    (fields) =>
      Result.map(parseVersionTest(fields.version, fields.ecosystem), (acceptsVersion) => ({
        ...fields,
        acceptsVersion,
      })),
  )

/** Judges all but `isDirect`, which is a matter of each use and not of the version. */
export const acceptsPackage = (
  filter: PackageFilter,
  { ecosystem, name, version }: PackageVersion,
): boolean =>
  packageKey(name, ecosystem) === packageKey(filter.name, ecosystem) &&
  (filter.ecosystem === undefined || ecosystem === filter.ecosystem) &&
  (filter.exactVersion === undefined || version === filter.exactVersion) &&
  (filter.acceptsVersion === undefined || filter.acceptsVersion(version, ecosystem))

/** The `packageKey` of every package that the filter can accept is one of these. */
export const possibleKeysOf = ({ name }: PackageFilter): string[] => [
  ...new Set([packageKey(name), packageKey(name, PYPI)]),
]

/** The one ecosystem whose names have a rule beyond letter case. */
export const PYPI = "pypi"

/** The form in which two names of one package are equal. */
export const packageKey = (name: string, ecosystem?: string): string =>
  ecosystem === PYPI ? foldCase(name).replace(/[-_.]+/g, "-") : foldCase(name)

const parseVersionTest = (
  text: string | undefined,
  ecosystem: string | undefined,
): Parsed<VersionTest | undefined> => {
  if (text === undefined) return Result.succeed(undefined)
  const test = parseVersionFilter(text, ecosystem)
  return test === undefined
    ? invalid(
        "version",
        "must be a version, or a range like <2.17.1 or >=1.2 <2, as the ecosystem spells versions",
      )
    : Result.succeed(test)
}
