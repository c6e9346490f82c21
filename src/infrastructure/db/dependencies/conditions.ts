import {
  and,
  eq,
  exists,
  inArray,
  isNotNull,
  isNull,
  not,
  type SQL,
  sql,
  type SQLWrapper,
} from "drizzle-orm"
import type { StoredVersion } from "../../../domain/dependencies/stored-version.ts"
import {
  acceptsPackage,
  type PackageFilter,
  possibleKeysOf,
} from "../../../domain/packages/package-filter.ts"
import { repos } from "../catalog/tables.ts"
import { adHoc, type Condition, condition } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { ifSet, isAnyOf, subquery } from "../query/sql.ts"
import { history, snapshots, versions } from "./tables.ts"

/** Every stored version of the packages that the filter may mean. */
export const loadCandidates = (db: Drizzle, filter: PackageFilter): Promise<StoredVersion[]> =>
  db
    .select()
    .from(versions)
    .where(isAnyOf(versions.nameKey, possibleKeysOf(filter)))

/** Gives the condition that a column holds the id of a wanted version. */
export type VersionCondition = (versionId: SQLWrapper) => SQL

/**
 * SQL cannot compare versions, so the package's are read and judged first. The condition names those
 * that were refused, so that one which is saved meanwhile is not missed.
 */
export const acceptedVersions = async (
  db: Drizzle,
  filter: PackageFilter,
): Promise<VersionCondition> => {
  const refused = (await loadCandidates(db, filter)).filter((each) => !acceptsPackage(filter, each))
  const accepted = subquery
    .select({ id: versions.id })
    .from(versions)
    .where(
      and(
        isAnyOf(versions.nameKey, possibleKeysOf(filter)),
        not(
          isAnyOf(
            versions.id,
            refused.map(({ id }) => id),
          ),
        ),
      ),
    )
  return (versionId) => inArray(versionId, accepted)
}

/** A condition on `history`. */
export const isCurrentUse = (
  isAccepted: VersionCondition,
  { isDirect }: PackageFilter,
): SQL | undefined =>
  and(
    isNull(history.until),
    isAccepted(history.versionId),
    ifSet(isDirect, (flag) => isNotNull(flag ? history.directUses : history.indirectUses)),
  )

/** A condition on `repos`. */
export const dependsOn = async (db: Drizzle, filter: PackageFilter): Promise<Condition> => {
  const users = subquery
    .select({ id: history.repoId })
    .from(history)
    .where(isCurrentUse(await acceptedVersions(db, filter), filter))
  return adHoc(inArray(repos.id, users))
}

/** A condition on `repos`. */
export const hasSnapshot = (flag: boolean): Condition => (flag ? isScanned() : isUnscanned())

const snapshotExists = exists(
  subquery
    .select({ one: sql`1` })
    .from(snapshots)
    .where(eq(snapshots.repoId, repos.id)),
)
const isScanned = condition(() => snapshotExists)
const isUnscanned = condition(() => not(snapshotExists))
