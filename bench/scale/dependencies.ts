import { Effect } from "effect"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { listPackageUsages } from "../../src/application/dependencies/list-package-usages.ts"
import { loadManifests, type MadeUpManifest } from "../support/load-manifests.ts"
import { wordOfRank } from "../support/made-up-repos.ts"
import { seededRandom } from "../support/random.ts"
import { pageAndCount, type ScaleArea } from "./area.ts"

const MANIFESTS_PER_SCALE = 2000
const DEPENDENCIES_PER_MANIFEST = 100

/** So that ten times the dependencies are of ten times the packages. */
const PACKAGES_PER_MANIFEST = 3

/** Is in the same 200 manifests at either scale. */
const PLANTED = { name: "org.example:planted", version: "<2.10.0" }

function* madeUpManifests(manifestCount: number): Generator<MadeUpManifest> {
  const random = seededRandom(manifestCount)
  for (let manifest = 1; manifest <= manifestCount; manifest++) {
    const dependencies = Array.from({ length: DEPENDENCIES_PER_MANIFEST }, (_, index) => {
      const isPlanted = index === 0 && manifest % (manifestCount / 200) === 0
      const name = isPlanted
        ? PLANTED.name
        : wordOfRank(random.rank(manifestCount * PACKAGES_PER_MANIFEST))
      const minor = isPlanted ? ((manifest * 200) / manifestCount) % 20 : random.below(20)
      return { ecosystem: "maven", name, version: `2.${minor}.0`, isDirect: index < 10 }
    })
    yield { repoId: manifest * 50, dependencies }
  }
}

export const dependenciesArea: ScaleArea = {
  sizes: ["200,000 dependencies", "2,000,000 dependencies"],

  load: (sql, scale) => loadManifests(sql, madeUpManifests(scale * MANIFESTS_PER_SCALE)),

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
