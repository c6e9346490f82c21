import { eq, getTableColumns, type SQL, sql } from "drizzle-orm"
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
import { askedPairs, batched, pairKey, pairValues } from "../query/batched.ts"
import { condition, type Conditions } from "../query/condition.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { fetchingPage, firstOrFail } from "../query/failures.ts"
import { Computed } from "../query/fields.ts"
import { hasOnePlan, type Keyset, rowCounter, sortedList } from "../query/list.ts"
import { containing, ifSet, onlyRow } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { hasTrigram, withoutIndex } from "../query/word-search.ts"
import { ecosystemTallies, packages, packageVersions, rarity } from "./tables.ts"

export const drizzlePackageRepository: Layer.Layer<PackageRepository, never, Database> =
  Layer.effect(
    PackageRepository,
    Database.useSync(({ drizzle }) => {
      const loadPackage = batched<string, Package>(async (keys) =>
        (await packagesByNames(drizzle, pairValues(keys))).map((item) => ({
          key: keyOf(item),
          item,
        })),
      )
      const loadVersions = batched<string, VersionCount>(async (keys) =>
        (await versionsByNames(drizzle, pairValues(keys))).map(
          ({ nameKey, ecosystem, version, repoCount }) => ({
            key: pairKey(nameKey, ecosystem),
            item: { version: version || null, repoCount },
          }),
        ),
      )

      return PackageRepository.of({
        find: (name) => firstOrFail(loadPackage(keyOf(name)), () => packageNotFound(name)),

        list: (search, window) => {
          const conditions = conditionsOf(search)
          const isPrepared = hasOnePlan(conditions, [])
          const shape = { sortsHits: hasTrigram(search.words) }
          return fetchingPage(
            () => packageList(drizzle, { shape, conditions, window, isPrepared }),
            () =>
              search.words
                ? countPackages(drizzle, conditions)
                : countInEcosystem(drizzle, search.ecosystem),
          )
        },

        versionsOf: (name) => loadVersions(keyOf(name)),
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

const withAskedName = (table: typeof packages | typeof packageVersions): SQL =>
  sql`${askedPairs} join ${table} on ${table.nameKey} = asked.first and ${table.ecosystem} = asked.second`

const packagesByNames = statement(packageColumns, (select) => select.from(withAskedName(packages)))

const versionsByNames = statement(getTableColumns(packageVersions), (select) =>
  select.from(withAskedName(packageVersions)),
)

const MOST_USED_FIRST: Keyset = {
  keys: [rarity(packages.repoCount), packages.nameKey, packages.ecosystem],
  isDescending: false,
}

const packageList = sortedList(({ sortsHits }: { sortsHits: boolean }, { from }) =>
  statement(
    packageColumns,
    from(packages, sortsHits ? withoutIndex(MOST_USED_FIRST) : MOST_USED_FIRST),
  ),
)

const countPackages = rowCounter(packages)

/** Undefined stands for every ecosystem. */
const countInEcosystem = async (drizzle: Drizzle, ecosystem: string | undefined): Promise<number> =>
  onlyRow(await sumOfTallies(drizzle, { ecosystem: ecosystem ?? null })).count

const sumOfTallies = statement(
  { count: new Computed(sql`coalesce(sum(${ecosystemTallies.packageCount}), 0)`, Number) },
  (select) =>
    select
      .from(ecosystemTallies)
      .where(
        sql`${ecosystemTallies.ecosystem} = coalesce(${sql.placeholder("ecosystem")}, ${ecosystemTallies.ecosystem})`,
      ),
)

const conditionsOf = ({ words = [], ecosystem }: PackageSearch): Conditions => [
  ...words.map((word) => hasWord(containing(word), containing(packageKey(word, PYPI)))),
  ifSet(ecosystem, isInEcosystem),
]

const hasWord = condition<[string, string]>(
  (pattern, pypiPattern) => sql`(${packages.nameKey} like ${pattern}
    or (${packages.ecosystem} = ${PYPI} and ${packages.nameKey} like ${pypiPattern}))`,
)

const isInEcosystem = condition<[string]>((ecosystem) => eq(packages.ecosystem, ecosystem))
