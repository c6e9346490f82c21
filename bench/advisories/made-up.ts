import { seededRandom } from "../support/random.ts"

const DEPENDENCIES_PER_REPO = 500

const PACKAGES = 30_000
const MINOR_VERSIONS = 10

/** These name packages that are in use. Every other record is a malware report, as most of npm's are. */
export const FLAW_COUNT = 5000

const nameOf = (rank: number): string => `package-${rank}`

export interface MadeUpDependency {
  readonly ecosystem: "npm"
  readonly name: string
  readonly version: string
}

/** A few packages are in nearly every repo, and most are in few. */
export const dependenciesOf = (repoId: number): MadeUpDependency[] => {
  const random = seededRandom(repoId)
  const ranks = new Set<number>()
  while (ranks.size < DEPENDENCIES_PER_REPO) ranks.add(random.rank(PACKAGES))
  return [...ranks].map((rank) => ({
    ecosystem: "npm",
    name: nameOf(rank),
    version: `1.${random.below(MINOR_VERSIONS)}.0`,
  }))
}

/** The record with this number, in OSV's JSON. */
export const osvRecord = (number: number): { readonly id: string } & Record<string, unknown> => {
  const random = seededRandom(number + 1)
  const isFlaw = number < FLAW_COUNT
  const name = isFlaw ? nameOf((number * 7919) % PACKAGES) : `malware-${number}`
  const fix = isFlaw ? [{ fixed: `1.${1 + random.below(MINOR_VERSIONS / 2)}.0` }] : []
  return {
    id: `${isFlaw ? "TEST" : "MAL-0000"}-${number}`,
    modified: "2024-01-01T00:00:00Z",
    aliases: [`ALIAS-${number}`],
    summary: `A made-up flaw in ${name}`,
    details: "Made up. ".repeat(60),
    database_specific: {
      severity: random.pick(["LOW", "MODERATE", "MODERATE", "HIGH", "HIGH", "CRITICAL"]),
    },
    affected: [
      {
        package: { ecosystem: "npm", name },
        ranges: [{ type: "SEMVER", events: [{ introduced: "0" }, ...fix] }],
      },
    ],
  }
}
