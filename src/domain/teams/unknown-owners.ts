import { Array, Order, Record } from "effect"
import type { RepoOutcome } from "./owner-sync.ts"
import type { ClaimSource } from "./ownership.ts"

const SOURCE_NAMES: Record<ClaimSource, string> = {
  CUSTOM_PROPERTY: "the custom property",
  CATALOG_INFO: "catalog-info.yaml",
  CODEOWNERS: "CODEOWNERS",
  PERMISSION: "the permissions",
}

const EXAMPLE_REPOS = 3

/** One line for each name and source, the most frequent first. */
export const describeUnknownOwners = (outcomes: readonly RepoOutcome[]): string[] => {
  const uses = outcomes.flatMap(({ fullName, unknownOwners }) =>
    unknownOwners.map(({ source, name }) => ({
      fullName,
      lead: `${name} is no known team, but an owner in ${SOURCE_NAMES[source]}`,
    })),
  )
  const groups = Record.toEntries(Array.groupBy(uses, ({ lead }) => lead))
  return Array.sortWith(groups, ([, group]) => -group.length, Order.Number).map(([lead, group]) => {
    const examples = group.slice(0, EXAMPLE_REPOS).map(({ fullName }) => fullName)
    const others = group.length - examples.length
    return `${lead} of ${examples.join(", ")}${others > 0 ? ` and ${others} more` : ""}`
  })
}
