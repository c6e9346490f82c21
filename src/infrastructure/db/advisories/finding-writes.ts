// Findings are stored, so whoever writes a snapshot or a record writes them too, under the lock
// `findings`. Otherwise neither of two such transactions would see the other's half.
import { and, eq, gte, lt, or, type SQL, sql } from "drizzle-orm"
import {
  type AdvisedPackage,
  advisedKeysOf,
  type Match,
  matchVersions,
  NESTING_ECOSYSTEM,
  type UsedVersion,
} from "../../../domain/advisories/matching.ts"
import type { ManifestId } from "../../../domain/dependencies/snapshot.ts"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import { SEVERITIES } from "../../../domain/packages/severity.ts"
import { dependencies, manifests } from "../dependencies/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { isAnyOf } from "../query/sql.ts"
import { advisedPackageColumns } from "./rows.ts"
import { advisories, advisoryIds, affectedPackages, findings } from "./tables.ts"

/** Adds the findings of dependencies that were just stored. */
export const addFindingsOfDependencies = async (
  transaction: Drizzle,
  added: readonly (UsedVersion & { readonly manifestId: ManifestId })[],
): Promise<void> => {
  const packages = await loadPackages(
    transaction,
    and(
      isAnyOf(affectedPackages.ecosystem, distinct(added.map(({ ecosystem }) => ecosystem))),
      isAnyOf(affectedPackages.nameKey, distinct(added.flatMap(advisedKeysOf))),
    ),
  )
  if (packages.length === 0) return
  const manifestIds = distinct(added.map(({ manifestId }) => manifestId))
  const matches = matchVersions(packages, added)
  await insertFindings(transaction, matches, isAnyOf(dependencies.manifestId, manifestIds))
}

/** Adds the findings of advisories that were just stored, given the keys of their records. */
export const addFindingsOfRecords = async (
  transaction: Drizzle,
  recordKeys: readonly string[],
): Promise<void> => {
  const packages = await loadPackages(transaction, isAnyOf(affectedPackages.recordKey, recordKeys))
  if (packages.length === 0) return
  const matches = matchVersions(packages, await loadUsedVersions(transaction, packages))
  const nameKeys = distinct(matches.map(({ nameKey }) => nameKey))
  await insertFindings(transaction, matches, isAnyOf(dependencies.nameKey, nameKeys))
}

const distinct = <A>(values: readonly A[]): A[] => [...new Set(values)]

const loadPackages = (transaction: Drizzle, where: SQL | undefined): Promise<AdvisedPackage[]> =>
  transaction
    .select(advisedPackageColumns)
    .from(affectedPackages)
    .innerJoin(advisoryIds, eq(advisoryIds.key, affectedPackages.recordKey))
    .where(where)

const loadUsedVersions = (
  transaction: Drizzle,
  packages: readonly AdvisedPackage[],
): Promise<UsedVersion[]> => {
  const keysOf = (chosen: readonly AdvisedPackage[]): string[] =>
    distinct(chosen.map(({ name, ecosystem }) => packageKey(name, ecosystem)))
  // `0` is the character after the slash.
  const areNested = keysOf(packages.filter(({ ecosystem }) => ecosystem === NESTING_ECOSYSTEM)).map(
    (key) => and(gte(dependencies.nameKey, `${key}/`), lt(dependencies.nameKey, `${key}0`)),
  )
  const { ecosystem, nameKey, version } = dependencies
  return transaction
    .select({ ecosystem, nameKey, version })
    .from(dependencies)
    .where(or(isAnyOf(nameKey, keysOf(packages)), ...areNested))
    .groupBy(ecosystem, nameKey, version)
}

/** Writes a finding for each match and each dependency in `scope` that has its version. */
const insertFindings = async (
  transaction: Drizzle,
  matches: readonly Match[],
  scope: SQL,
): Promise<void> => {
  if (matches.length === 0) return
  // The dependencies are read once, and not once for each match. No version is empty.
  await transaction.insert(findings).select(sql`
    with used as materialized (
      select manifest_id, position, ecosystem, name_key, coalesce(version, '') as version
      from ${dependencies} where ${scope}
    ), matched as (
      select distinct * from json_to_recordset(${JSON.stringify(matches)}::text::json) as given(
        "advisoryKey" text collate "C", ecosystem text, "nameKey" text collate "C", version text, verdict text, "fixedIn" text)
    )
    select used.manifest_id, used.position, "advisoryKey", verdict, "fixedIn", ${manifests.repoId}, ${manifests.position},
      array_position(${sql.param(SEVERITIES)}::text[], ${advisories.severity}) - 1
    from matched
    join used on (used.ecosystem, used.name_key, used.version) = (matched.ecosystem, "nameKey", coalesce(matched.version, ''))
    join ${advisories} on ${advisories.key} = "advisoryKey"
    join ${manifests} on ${manifests.id} = used.manifest_id`)
}
