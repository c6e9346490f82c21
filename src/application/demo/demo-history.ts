// Five months of the demo's dependencies. Most repos have upgraded a flawed package at some time, a few
// have gone back to it, and the others still have it.
import type { DependencyInput } from "../../domain/dependencies/dependency.ts"
import type { SnapshotInput } from "../../domain/dependencies/snapshot-draft.ts"
import { cycle, DAY_MILLIS, ENTRIES } from "./demo-catalog.ts"

const HISTORY_DAYS = 150

/**
 * Real packages, so that a search for one finds something. Each has the versions in use, the oldest
 * first. The first two are direct, and the first needs the third.
 */
const STACKS = {
  Java: {
    path: "pom.xml",
    ecosystem: "maven",
    packages: {
      "org.apache.logging.log4j:log4j-core": ["2.14.1", "2.17.1", "2.23.1"],
      "org.postgresql:postgresql": ["42.7.3"],
      "com.google.guava:guava": ["33.2.0-jre"],
    },
  },
  TypeScript: {
    path: "package-lock.json",
    ecosystem: "npm",
    packages: { react: ["18.3.1", "19.0.0"], graphql: ["16.9.0"], lodash: ["4.17.15", "4.17.21"] },
  },
  Go: {
    path: "go.mod",
    ecosystem: "golang",
    packages: { "github.com/jackc/pgx/v5": ["v5.6.0"], "golang.org/x/net": ["v0.17.0", "v0.28.0"] },
  },
  Python: {
    path: "requirements.txt",
    ecosystem: "pypi",
    packages: { numpy: ["1.26.4", "2.1.0"], requests: ["2.32.3"] },
  },
  Rust: {
    path: "Cargo.lock",
    ecosystem: "cargo",
    packages: { clap: ["4.5.16"], serde: ["1.0.209"] },
  },
} as const

type Entry = (typeof ENTRIES)[number]

export interface DemoSave {
  readonly atMillis: number
  readonly snapshot: SnapshotInput
}

export const demoSaves = (now: number): DemoSave[] =>
  ENTRIES.flatMap((entry) => {
    const { part, rank } = entry
    if (part.language === null) return []
    const stack = STACKS[part.language]
    const save = (daysAgo: number, choice: number): DemoSave => ({
      atMillis: now - daysAgo * DAY_MILLIS,
      snapshot: snapshotOf(entry, stack, choice, daysAgo),
    })
    const isOnOldest = Object.values<readonly string[]>(stack.packages).every(
      (versions) => rank % versions.length === 0,
    )
    const upgradedDaysAgo = 3 + ((rank * 17) % 90)
    if (isOnOldest) {
      return rank % 18 === 0 && stack !== STACKS.Rust
        ? [save(HISTORY_DAYS, 0), save(upgradedDaysAgo + 8, 1), save(upgradedDaysAgo, 0)]
        : [save(HISTORY_DAYS, 0)]
    }
    return rank % 4 === 3
      ? [save(HISTORY_DAYS, rank)]
      : [save(HISTORY_DAYS, 0), save(upgradedDaysAgo, rank)]
  })

/** `choice` picks among the versions of each package. */
const snapshotOf = (
  { id, part, rank }: Entry,
  { path, ecosystem, packages }: (typeof STACKS)[keyof typeof STACKS],
  choice: number,
  daysAgo: number,
): SnapshotInput => {
  const dependencies = Object.entries<readonly string[]>(packages).map(
    ([name, versions], index): DependencyInput => ({
      ecosystem,
      name,
      version: cycle(versions, choice),
      isDirect: index < 2,
      scope: part.name === "sdk" && index !== 1 ? "DEVELOPMENT" : "RUNTIME",
    }),
  )
  const edges = dependencies.map((_, index) => (index === 0 && dependencies.length > 2 ? [2] : []))
  const commitSha = Math.imul(rank * 1000 + daysAgo + 1, 0x9e3779b1) >>> 4
  return {
    repoId: id,
    commitSha: commitSha.toString(16).padStart(7, "0"),
    manifests: [{ path, dependencies, edges }],
  }
}
