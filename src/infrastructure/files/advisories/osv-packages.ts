import { Predicate } from "effect"
import type {
  AffectedPackage,
  AffectedRange,
  RangeEvent,
} from "../../../domain/advisories/advisory-record.ts"
import { withLastKnownRange } from "../../../domain/advisories/last-known-range.ts"
import { canonicalName } from "../../../domain/packages/canonical-name.ts"
import { canonicalEcosystem, OSV_ECOSYSTEMS } from "../../../domain/packages/covered-ecosystems.ts"
import { PACKAGE_LIMITS } from "../../../domain/packages/package-filter.ts"
import { LIMITS } from "../../../support/foreign-text/limits.ts"
import { identify, parsePackageUrl } from "../dependencies/package-identity.ts"
import { type JsonObject, listOf, objectOf, quote, textOf } from "./json-values.ts"

export interface Packages {
  readonly affected: AffectedPackage[]
  /** The ecosystem of each package that is not covered. */
  readonly uncovered: string[]
  /** What was left out, such as a package that cannot be identified. */
  readonly warnings: string[]
}

/** Reads a record's `affected`. */
export const packagesIn = (json: unknown): Packages => {
  const packages: Packages = { affected: [], uncovered: [], warnings: [] }
  let versionBytes = 0
  const fits = (version: string): boolean =>
    (versionBytes += version.length + BYTES_AROUND_VERSION) <= LIMITS.advisoryVersions.max
  for (const entry of listOf(json)) {
    const fields = objectOf(entry)
    const ranges = listOf(fields.ranges).flatMap(rangeOf)
    // Such an entry is about the commits of a repository.
    if (fields === entry && Predicate.isNullish(fields.package) && ranges.length === 0) continue

    const { source, name } = identityOf(objectOf(fields.package))
    const ecosystem = source === undefined ? undefined : coveredEcosystem(source)
    if (source !== undefined && ecosystem === undefined) {
      packages.uncovered.push(withoutSuffix(source).slice(0, PACKAGE_LIMITS.ecosystem))
    } else if (ecosystem === undefined || name === undefined) {
      packages.warnings.push(
        `a package was left out: it needs an ecosystem and a name, but was ${quote(fields.package ?? entry)}`,
      )
    } else {
      const { versions, isComplete } = versionsOf(fields.versions, fits)
      const affected = {
        ecosystem,
        name: canonicalName(ecosystem, name),
        versions,
        ranges: isComplete ? ranges : [...ranges, UNREADABLE_RANGE],
      }
      const { last_known_affected_version_range: end } = objectOf(fields.database_specific)
      packages.affected.push(
        withLastKnownRange(affected, textOf(end, PACKAGE_LIMITS.version) ?? ""),
      )
    }
  }
  if (versionBytes > LIMITS.advisoryVersions.max) {
    packages.warnings.unshift(
      `the record ${LIMITS.advisoryVersions.message}, so the verdict on the others is UNKNOWN`,
    )
  }
  return packages
}

/** Two quotes and a comma. */
const BYTES_AROUND_VERSION = 3

/** The package URL type for OSV's name of an ecosystem. Undefined if that is not covered. */
export const coveredEcosystem = (name: string): string | undefined => {
  const type = canonicalEcosystem(withoutSuffix(name))
  return OSV_ECOSYSTEMS.has(type) ? type : undefined
}

/** A suffix names a release or a registry, as in `Debian:12`. */
const withoutSuffix = (ecosystem: string): string => ecosystem.replace(/:.*/s, "").trimEnd()

const MAX_URL_LENGTH = 2000

/** `source` is the ecosystem as the record names it. The package URL fills in what is missing. */
const identityOf = (
  fields: JsonObject,
): { source: string | undefined; name: string | undefined } => {
  const source = textOf(fields.ecosystem, MAX_URL_LENGTH)
  const name = textOf(fields.name, PACKAGE_LIMITS.name)
  if (source !== undefined && name !== undefined) return { source, name }

  const url = parsePackageUrl(textOf(fields.purl, MAX_URL_LENGTH) ?? "")
  const fromUrl = url && textOf(identify(url, { name, version: null }).name, PACKAGE_LIMITS.name)
  return { source: source ?? url?.type, name: fromUrl ?? name }
}

const versionsOf = (
  json: unknown,
  fits: (version: string) => boolean,
): { versions: string[]; isComplete: boolean } => {
  const listed = listOf(json)
  const versions = listed.flatMap((each) => textOf(each, PACKAGE_LIMITS.version) ?? []).filter(fits)
  // Lone text may well be several versions, or a range.
  return { versions, isComplete: versions.length === listed.length && typeof json !== "string" }
}

/** Stands for what cannot be read. Without events, it makes every version's verdict `UNKNOWN`. */
const UNREADABLE_RANGE: AffectedRange = { type: "ECOSYSTEM", events: [] }

const rangeOf = (json: unknown): AffectedRange[] => {
  const fields = objectOf(json)
  const type = typeof fields.type === "string" ? fields.type.trim().toUpperCase() : undefined
  if (type === "GIT") return []
  if (type !== "SEMVER" && type !== "ECOSYSTEM") return [UNREADABLE_RANGE]
  const events = listOf(fields.events).flatMap(eventsOf)
  return [events.every(Predicate.isNotUndefined) ? { type, events } : UNREADABLE_RANGE]
}

const EVENT_KINDS = ["introduced", "fixed", "last_affected", "limit"] as const

/** Undefined stands for an event that cannot be read. Some writers give every key, most as null. */
const eventsOf = (json: unknown): (RangeEvent | undefined)[] => {
  const given = Object.entries(objectOf(json)).filter(([, value]) => value !== null && value !== "")
  if (given.length === 0) return [undefined]
  return given.map(([key, value]) => {
    const kind = EVENT_KINDS.find((each) => each === key)
    // Any other number may have lost digits, as 1.10 does.
    const version = value === 0 ? "0" : textOf(value, PACKAGE_LIMITS.version)
    return kind && version !== undefined ? { kind, version } : undefined
  })
}
