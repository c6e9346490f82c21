import { and, count, desc, eq, like, or, type SQL, sql, sum } from "drizzle-orm"
import { Layer } from "effect"
import { PackageRepository } from "../../../domain/dependencies/package-repository.ts"
import {
  type Package,
  type PackageName,
  packageNotFound,
  type PackageSearch,
  type VersionCount,
} from "../../../domain/dependencies/package.ts"
import { packageKey, PYPI } from "../../../domain/packages/package-filter.ts"
import type { PageRange } from "../../../domain/shared/paging.ts"
import { batched, pairKey, pairValues } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { firstOrFail } from "../query/failures.ts"
import { runPageQuery } from "../query/run.ts"
import { containing, ifSet, isAnyOf, onlyRow } from "../query/sql.ts"
import { hasTrigram } from "../query/word-search.ts"
import { ecosystemCounts, packages, versionCounts } from "./tables.ts"

export const drizzlePackageRepository: Layer.Layer<PackageRepository, never, Database> =
  Layer.effect(
    PackageRepository,
    Database.useSync(({ drizzle }) => {
      const packageOf = batched<string, Package>((keys) => loadPackages(drizzle, keys))
      const versionsOf = batched<string, VersionCount>((keys) => loadVersionCounts(drizzle, keys))

      return PackageRepository.of({
        find: (name) => firstOrFail(packageOf(keyOf(name)), () => packageNotFound(name)),

        list: (search, range) =>
          runPageQuery(
            drizzle,
            (db) => loadPage(db, search, range),
            (db) => (search.words ? countHits(db, search) : countInEcosystem(db, search.ecosystem)),
          ),

        versionsOf: (name) => versionsOf(keyOf(name)),
      })
    }),
  )

const keyOf = ({ name, ecosystem }: PackageName): string =>
  pairKey(packageKey(name, ecosystem), ecosystem)

const packageColumns = {
  ecosystem: packages.ecosystem,
  name: packages.name,
  repoCount: packages.repoCount,
} satisfies Record<keyof Package, unknown>

// These two select by name alone. `batched` drops the rows of ecosystems that nobody asked for.

const loadPackages = async (
  db: Drizzle,
  keys: readonly string[],
): Promise<{ key: string; item: Package }[]> => {
  const found = await db
    .select(packageColumns)
    .from(packages)
    .where(isAnyOf(packages.nameKey, pairValues(keys).firsts))
  return found.map((item) => ({ key: keyOf(item), item }))
}

const loadVersionCounts = async (
  db: Drizzle,
  keys: readonly string[],
): Promise<{ key: string; item: VersionCount }[]> => {
  const found = await db
    .select()
    .from(versionCounts)
    .where(isAnyOf(versionCounts.nameKey, pairValues(keys).firsts))
  return found.map(({ nameKey, ecosystem, version, repoCount }) => ({
    key: pairKey(nameKey, ecosystem),
    item: { version: version || null, repoCount },
  }))
}

const loadPage = (db: Drizzle, search: PackageSearch, range: PageRange): Promise<Package[]> => {
  return db
    .select(packageColumns)
    .from(packages)
    .where(matches(search))
    .orderBy(
      // Adding 0 keeps the planner from walking the whole index for a search with one hit.
      hasTrigram(search.words) ? sql`${packages.rarity} + 0` : packages.rarity,
      desc(packages.repoCount),
      packages.nameKey,
      packages.ecosystem,
    )
    .limit(range.limit)
    .offset(range.offset)
}

const countHits = async (db: Drizzle, search: PackageSearch): Promise<number> =>
  onlyRow(await db.select({ count: count() }).from(packages).where(matches(search))).count

/** Undefined stands for every ecosystem. */
const countInEcosystem = async (db: Drizzle, ecosystem: string | undefined): Promise<number> => {
  const { total } = onlyRow(
    await db
      .select({ total: sum(ecosystemCounts.packageCount) })
      .from(ecosystemCounts)
      .where(ifSet(ecosystem, (name) => eq(ecosystemCounts.ecosystem, name))),
  )
  return Number(total ?? 0)
}

const matches = ({ words = [], ecosystem }: PackageSearch): SQL | undefined =>
  and(
    ...words.map((word) =>
      or(
        like(packages.nameKey, containing(word)),
        and(
          eq(packages.ecosystem, PYPI),
          like(packages.nameKey, containing(packageKey(word, PYPI))),
        ),
      ),
    ),
    ifSet(ecosystem, (name) => eq(packages.ecosystem, name)),
  )
