import { type Placeholder, type SQL, sql } from "drizzle-orm"
import { type PackageFilter, packageKey, PYPI } from "../../../domain/packages/package-filter.ts"
import { repos } from "../catalog/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { type Condition, condition } from "../query/condition.ts"
import { statement, statementsByShape } from "../query/statement.ts"
import { dependencies, manifests } from "./tables.ts"

/**
 * A condition on `dependencies`. SQL cannot compare versions, so the package's distinct versions
 * are read and tested first. The condition names those that failed: one saved meanwhile is not missed.
 */
export const isPackage = async (drizzle: Drizzle, filter: PackageFilter): Promise<Condition> =>
  isMatch(...(await matchValues(drizzle, filter)))

/** A condition on `repos`. */
export const dependsOn = async (drizzle: Drizzle, filter: PackageFilter): Promise<Condition> =>
  hasMatch(...(await matchValues(drizzle, filter)))

type NameValues = [nameKey: string, pypiKey: string, ecosystem: string | null]
type MatchValues = [...NameValues, failedVersions: readonly string[], acceptsNoVersion: boolean]

const matchValues = async (
  drizzle: Drizzle,
  { name, ecosystem, acceptsVersion }: PackageFilter,
): Promise<MatchValues> => {
  const names: NameValues = [packageKey(name), packageKey(name, PYPI), ecosystem ?? null]
  if (acceptsVersion === undefined) return [...names, [], true]

  const stored = await distinctVersions(null, [isNamed(...names)])(drizzle, {}, false)
  const failed = stored.flatMap(({ version }) =>
    version === null || acceptsVersion(version) ? [] : [version],
  )
  return [...names, failed, acceptsVersion(null)]
}

const distinctVersions = statementsByShape((_: null, where) =>
  statement({ version: dependencies.version }, (select) =>
    select.from(dependencies).where(where).groupBy(dependencies.version),
  ),
)

// These are planned with their values, so PostgreSQL drops the parts that a null or a flag turns off.

const namedSql = (nameKey: Placeholder, pypiKey: Placeholder, ecosystem: Placeholder): SQL => sql`
  (${dependencies.nameKey} = ${nameKey} or (${dependencies.ecosystem} = ${PYPI} and ${dependencies.nameKey} = ${pypiKey}))
  and (${ecosystem}::text is null or ${dependencies.ecosystem} = ${ecosystem})`

const matchSql = (
  nameKey: Placeholder,
  pypiKey: Placeholder,
  ecosystem: Placeholder,
  failedVersions: Placeholder,
  acceptsNoVersion: Placeholder,
): SQL => sql`${namedSql(nameKey, pypiKey, ecosystem)}
  and ${dependencies.version} <> all(${failedVersions}) is not false
  and (${acceptsNoVersion}::boolean or ${dependencies.version} is not null)`

const isNamed = condition<NameValues>(namedSql)
const isMatch = condition<MatchValues>(matchSql)
const hasMatch = condition<MatchValues>(
  (...parameters) => sql`${repos.id} in (
    select ${manifests.repoId} from ${manifests} join ${dependencies} on ${dependencies.manifestId} = ${manifests.id}
    where ${matchSql(...parameters)})`,
)
