import { not, type Placeholder, type SQL, sql } from "drizzle-orm"
import {
  type PackageFilter,
  packageKey,
  type PackageVersion,
  PYPI,
} from "../../../domain/packages/package-filter.ts"
import { repos } from "../catalog/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { type Condition, condition } from "../query/condition.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { dependencies, manifests, snapshots } from "./tables.ts"

/**
 * A condition on `dependencies`. SQL cannot compare versions, so the package's distinct pairs of
 * ecosystem and version are read and tested first. The condition names those that failed: one saved
 * meanwhile is not missed.
 */
export const isPackage = async (drizzle: Drizzle, filter: PackageFilter): Promise<Condition> =>
  isMatch(...(await matchValues(drizzle, filter)))

/** A condition on `repos`. */
export const dependsOn = async (drizzle: Drizzle, filter: PackageFilter): Promise<Condition> =>
  hasMatch(...(await matchValues(drizzle, filter)))

/** A condition on `repos`. */
export const hasSnapshot = (flag: boolean): Condition => (flag ? isScanned() : isUnscanned())

const snapshotExists = sql`exists (select from ${snapshots} where ${snapshots.repoId} = ${repos.id})`
const isScanned = condition(() => snapshotExists)
const isUnscanned = condition(() => not(snapshotExists))

type NameValues = [nameKey: string, pypiKey: string, ecosystem: string | null]
type MatchValues = [...NameValues, isDirect: boolean | null, failedPairs: readonly string[]]

const matchValues = async (
  drizzle: Drizzle,
  { name, ecosystem, isDirect, acceptsVersion }: PackageFilter,
): Promise<MatchValues> => {
  const names: NameValues = [packageKey(name), packageKey(name, PYPI), ecosystem ?? null]
  if (acceptsVersion === undefined) return [...names, isDirect ?? null, []]

  const stored = await distinctVersions(null, [isNamed(...names)])(drizzle, {}, false)
  const failed = stored.filter((each) => !acceptsVersion(each.version, each.ecosystem))
  return [...names, isDirect ?? null, failed.map(pairKey)]
}

const distinctVersions = statementsByShape((_: null, where) =>
  statement({ ecosystem: dependencies.ecosystem, version: dependencies.version }, (select) =>
    select.from(dependencies).where(where).groupBy(dependencies.ecosystem, dependencies.version),
  ),
)

/**
 * A pair as one text, which PostgreSQL can look up in a hashed array. Both parts may hold any
 * character, so the ecosystem's length in code points tells where it ends. The twin of `pairKeySql`.
 */
const pairKey = ({ ecosystem, version }: Omit<PackageVersion, "name">): string =>
  `${Array.from(ecosystem).length}:${ecosystem}${version === null ? "" : `@${version}`}`

const pairKeySql = sql`(char_length(${dependencies.ecosystem})::text || ':' || ${dependencies.ecosystem} || coalesce('@' || ${dependencies.version}, ''))`

// These are planned with their values, so PostgreSQL drops the parts that a null or an empty list turns off.

const namedSql = (nameKey: Placeholder, pypiKey: Placeholder, ecosystem: Placeholder): SQL => sql`
  (${dependencies.nameKey} = ${nameKey} or (${dependencies.ecosystem} = ${PYPI} and ${dependencies.nameKey} = ${pypiKey}))
  and (${ecosystem}::text is null or ${dependencies.ecosystem} = ${ecosystem})`

const matchSql = (
  nameKey: Placeholder,
  pypiKey: Placeholder,
  ecosystem: Placeholder,
  isDirect: Placeholder,
  failedPairs: Placeholder,
): SQL => sql`${namedSql(nameKey, pypiKey, ecosystem)}
  and (${isDirect}::boolean is null or ${dependencies.isDirect} = ${isDirect})
  and (cardinality(${failedPairs}::text[]) = 0 or ${pairKeySql} <> all(${failedPairs}::text[]))`

const isNamed = condition<NameValues>(namedSql)
const isMatch = condition<MatchValues>(matchSql)
const hasMatch = condition<MatchValues>(
  (...parameters) => sql`${repos.id} in (
    select ${manifests.repoId} from ${manifests} join ${dependencies} on ${dependencies.manifestId} = ${manifests.id}
    where ${matchSql(...parameters)})`,
)
