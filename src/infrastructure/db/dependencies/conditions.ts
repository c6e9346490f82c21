import { and, eq, isNotNull, isNull, not, or, type SQL, sql } from "drizzle-orm"
import { type PackageFilter, packageKey, PYPI } from "../../../domain/packages/package-filter.ts"
import { repos } from "../catalog/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { ifSet, isAnyOf } from "../query/sql.ts"
import { dependencies, manifests } from "./tables.ts"

/**
 * A condition on `dependencies`. SQL cannot compare versions, so the package's distinct versions
 * are read and tested first. The condition names those that failed: one saved meanwhile is not missed.
 */
export const isPackage = async (
  drizzle: Drizzle,
  { name, ecosystem, acceptsVersion }: PackageFilter,
): Promise<SQL | undefined> => {
  const isNamed = and(
    or(
      eq(dependencies.nameKey, packageKey(name)),
      and(eq(dependencies.ecosystem, PYPI), eq(dependencies.nameKey, packageKey(name, PYPI))),
    ),
    ifSet(ecosystem, (wanted) => eq(dependencies.ecosystem, wanted)),
  )
  if (acceptsVersion === undefined) return isNamed

  const stored = await drizzle
    .selectDistinct({ version: dependencies.version })
    .from(dependencies)
    .where(isNamed)
  const failed = stored.flatMap(({ version }) =>
    version === null || acceptsVersion(version) ? [] : [version],
  )
  const passes = and(isNotNull(dependencies.version), not(isAnyOf(dependencies.version, failed)))
  return and(isNamed, acceptsVersion(null) ? or(isNull(dependencies.version), passes) : passes)
}

/** A condition on `repos`. */
export const dependsOn = async (drizzle: Drizzle, filter: PackageFilter): Promise<SQL> =>
  sql`${repos.id} in (
    select ${manifests.repoId} from ${manifests} join ${dependencies} on ${dependencies.manifestId} = ${manifests.id}
    where ${await isPackage(drizzle, filter)})`
