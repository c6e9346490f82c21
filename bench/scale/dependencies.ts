import { Effect } from "effect"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { listPackageUsages } from "../../src/application/dependencies/list-package-usages.ts"
import type { ManifestId } from "../../src/domain/dependencies/snapshot.ts"
import { dependencies } from "../../src/infrastructure/db/dependencies/tables.ts"
import { loadRows } from "../support/load-rows.ts"
import { wordOfRank } from "../support/made-up-repos.ts"
import { seededRandom } from "../support/random.ts"
import { pageAndCount, type ScaleArea } from "./area.ts"

const MANIFESTS_PER_SCALE = 2000
const DEPENDENCIES_PER_MANIFEST = 100

/** So that ten times the dependencies are of ten times the packages. */
const PACKAGES_PER_MANIFEST = 3

/** Is in the same 200 manifests at either scale. */
const PLANTED = { name: "org.example:planted", version: "<2.10.0" }

function* madeUpDependencies(manifestCount: number): Generator<typeof dependencies.$inferSelect> {
  const random = seededRandom(manifestCount)
  for (let manifest = 1; manifest <= manifestCount; manifest++) {
    for (let position = 1; position <= DEPENDENCIES_PER_MANIFEST; position++) {
      const isPlanted = position === 1 && manifest % (manifestCount / 200) === 0
      const name = isPlanted
        ? PLANTED.name
        : wordOfRank(random.rank(manifestCount * PACKAGES_PER_MANIFEST))
      const minor = isPlanted ? ((manifest * 200) / manifestCount) % 20 : random.below(20)
      const manifestId = BigInt(manifest) as ManifestId
      yield {
        manifestId,
        position,
        ecosystem: "maven",
        name,
        nameKey: name,
        version: `2.${minor}.0`,
        isDirect: position <= 10,
      }
    }
  }
}

export const dependenciesArea: ScaleArea = {
  sizes: ["200,000 dependencies", "2,000,000 dependencies"],

  load: async (sql, scale) => {
    const count = scale * MANIFESTS_PER_SCALE
    await sql`insert into dependency_snapshots select n * 50, null, now() from generate_series(1, ${count}::int) as n`
    await sql`insert into manifests select n, n * 50, 1, 'pom.xml', ${DEPENDENCIES_PER_MANIFEST}::int from generate_series(1, ${count}::int) as n`
    await loadRows(sql, dependencies, madeUpDependencies(count))
    await sql`analyze dependencies`
    await sql`select tally_packages(array(select repo_id from dependency_snapshots))`
  },

  cases: () =>
    Effect.succeed([
      {
        title: "packageUsages in a range (100 hits), with totalCount",
        maxRatio: 2,
        run: pageAndCount(listPackageUsages({ package: PLANTED })),
      },
      {
        title: "repos that depend on it, with totalCount",
        maxRatio: 2,
        run: pageAndCount(listRepos({ filter: { dependsOn: PLANTED } })),
      },
      {
        title: "repos that depend on it directly, with totalCount",
        maxRatio: 3,
        run: pageAndCount(listRepos({ filter: { dependsOn: { ...PLANTED, isDirect: true } } })),
      },
      {
        title: "packageUsages of the most common package, with totalCount",
        run: pageAndCount(listPackageUsages({ package: { name: wordOfRank(0) } })),
      },
    ]),
}
