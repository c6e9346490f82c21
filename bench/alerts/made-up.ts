import type { Dependency, DependencyGraph } from "../../src/domain/dependencies/dependency.ts"
import { wordOfRank } from "../support/made-up-repos.ts"
import { type Random, seededRandom } from "../support/random.ts"

export const DEPENDENCIES_PER_REPO = 1500
export const MANIFEST_PATH = "package-lock.json"

// These give 5,000 repos about 400,000 distinct versions and 500,000 findings.
const PACKAGES = 18_000
const VERSIONS = 24
const FLAWS = 2700

const DIRECT_SHARE = 0.05
const DEVELOPMENT_SHARE = 0.7
const LICENSES = "MIT MIT MIT MIT MIT MIT MIT ISC Apache-2.0 BSD-3-Clause BSD-2-Clause".split(" ")

const NAMES = Array.from({ length: PACKAGES }, (_, rank) => {
  const name = `${wordOfRank(rank)}-${wordOfRank(rank % 97)}`
  return rank % 3 === 0 ? `@${wordOfRank(rank % 500)}/${name}` : name
})

/** The newest version has the age 0, and is the most used. */
const versionOfAge = (age: number): string => {
  const release = VERSIONS - age
  return `${1 + Math.floor(release / 8)}.${release % 8}.${release % 3}`
}

/** A few packages are in nearly every repo, some of them at several versions, and most are in few. */
export const dependenciesOf = (repoId: number): Dependency[] => {
  const random = seededRandom(repoId)
  const ranks = new Set<number>()
  const keys = new Set<number>()
  while (keys.size < DEPENDENCIES_PER_REPO) {
    const rank = random.rank(PACKAGES)
    if (!ranks.has(rank) || random.next() < 0.08) keys.add(rank * VERSIONS + random.rank(VERSIONS))
    ranks.add(rank)
  }
  return describe([...keys], random)
}

/** So many dependencies, of which no two are the same version. */
export const distinctDependencies = (count: number): Dependency[] =>
  describe(
    Array.from({ length: count }, (_, index) => Math.floor((index * PACKAGES * VERSIONS) / count)),
    seededRandom(count),
  )

/** A key stands for a package's rank and a version's age. */
const describe = (keys: readonly number[], random: Random): Dependency[] =>
  keys.map((key) => {
    const rank = Math.floor(key / VERSIONS)
    return {
      ecosystem: "npm",
      name: NAMES[rank] ?? "",
      version: versionOfAge(key % VERSIONS),
      isDirect: random.next() < DIRECT_SHARE,
      scope: random.next() < DEVELOPMENT_SHARE ? "DEVELOPMENT" : "RUNTIME",
      license: LICENSES[rank % LICENSES.length] ?? null,
      sourcePath: null,
      isFromRegistry: true,
    }
  })

/** Many packages need no other and a few need a dozen, which makes about two edges for each. */
export const graphOf = (repoId: number, dependencies = dependenciesOf(repoId)): DependencyGraph => {
  const random = seededRandom(-repoId)
  const edges = dependencies.map((_, from) => {
    const needed = Array.from({ length: random.rank(9) }, () => random.below(dependencies.length))
    return [...new Set(needed)].filter((to) => to !== from).sort((left, right) => left - right)
  })
  return { dependencies, edges }
}

/** The graph after an update that moves five packages to a release which is new to the catalog. */
export const updated = (
  { dependencies, edges }: DependencyGraph,
  release: number,
): DependencyGraph => ({
  dependencies: dependencies.map((each, index) =>
    index < 5 ? { ...each, version: `9.${release}.${index}` } : each,
  ),
  edges,
})

/** In OSV's JSON. Packages that are used more have more flaws, and most are fixed in old versions. */
export const osvRecords = (): object[] => {
  const random = seededRandom(FLAWS)
  return Array.from({ length: FLAWS }, (_, number) => {
    const name = NAMES[Math.floor(PACKAGES * random.next() ** 1.25)] ?? ""
    const events = [{ introduced: "0" }, { fixed: versionOfAge(random.below(VERSIONS - 1)) }]
    return {
      id: `TEST-${wordOfRank(number)}-${number}`,
      modified: "2024-01-01T00:00:00Z",
      aliases: [`CVE-0000-${10_000 + number}`],
      summary: `A made-up flaw in ${name}`,
      database_specific: {
        severity: random.pick(["LOW", "MODERATE", "MODERATE", "HIGH", "HIGH", "CRITICAL"]),
      },
      affected: [{ package: { ecosystem: "npm", name }, ranges: [{ type: "SEMVER", events }] }],
    }
  })
}
