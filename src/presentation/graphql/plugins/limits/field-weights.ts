import { type FieldNode, type GraphQLNamedType, isIntrospectionType } from "graphql"
import { type Field, isPaged, setsFilter, type Variables } from "./list-sizes.ts"

/** What it costs to resolve one selection of a field for some parents. */
export interface Weight {
  /** For the statement that the parents share. Each alias may need one of its own. */
  readonly once: number
  readonly perParent: number
  /** For going through all rows that one parent has. */
  readonly forRows: number
}

const weight = (parts: Partial<Weight>): Weight => ({
  once: 0,
  perParent: 0,
  forRows: 0,
  ...parts,
})

const STATEMENT = 100
const TABLE_SCAN = 2000

export const WEIGHTS = {
  /** A field that is read from a loaded object, and each item of a list. */
  value: weight({ perParent: 1 }),
  /** A few rows for each parent, found by key in one batch. */
  lookUp: weight({ perParent: 10 }),
  /** A statement that no other parent shares, such as a root field that finds or writes by key. */
  statement: weight({ perParent: STATEMENT }),
  /** Sorts or counts all rows of each parent, such as a repo's findings. */
  parentScan: weight({ once: STATEMENT, perParent: 10, forRows: 15 }),
  /** The same where a single parent may own most of the table, as a team may. */
  ownerScan: weight({ once: TABLE_SCAN, perParent: 10, forRows: 100 }),
  /** A root page, count or facet. */
  tableScan: weight({ perParent: TABLE_SCAN }),
} as const

/** However many parents a statement has, their rows are at most the whole table. */
const ALL_ROWS = 20_000

export const costOf = ({ once, perParent, forRows }: Weight, parents: number): number =>
  once + perParent * parents + (forRows === 0 ? 0 : Math.min(forRows * parents, ALL_ROWS))

/** The fields that weigh more than their place and arguments tell. */
export const HEAVY_FIELDS: ReadonlyMap<string, Weight> = new Map([
  ["Query.advisoryCoverage", WEIGHTS.tableScan],
  // Any parent may be of another manifest, whose whole graph is then unpacked.
  ["Dependency.paths", WEIGHTS.statement],
  ["Team.alerts", WEIGHTS.ownerScan],
  ["Team.findings", WEIGHTS.ownerScan],
  ["Team.serviceHealth", WEIGHTS.ownerScan],
  // These take no arguments, so all their aliases share one statement.
  ["Team.healthState", { ...WEIGHTS.ownerScan, once: 0 }],
  ["Advisory.repoCount", { ...WEIGHTS.ownerScan, once: 0 }],
  ["GitHubRepo.healthState", { ...WEIGHTS.parentScan, once: 0 }],
  ["Package.versionCount", { ...WEIGHTS.parentScan, once: 0 }],
])

/** With one of these in its filter, each statement of a page scans a second table. */
const SCANNING_FILTERS = new Set(["dependsOn", "hasFinding", "hasAlert", "hasBlindSpot"])

/** These have a resolver, but one that loads nothing. */
const COMPUTED_FIELDS = new Set(["nodeId", "url", "state"])

/** Where a field is selected. */
export interface Parent {
  readonly type: GraphQLNamedType | null | undefined
  readonly isRoot: boolean
  /** Set within a page and within its facets: the weight of the field that gave the page. */
  readonly pageWeight: Weight | undefined
}

export const weightOf = (
  field: Field,
  node: FieldNode,
  { type, isRoot, pageWeight }: Parent,
  variables: Variables,
): Weight => {
  const listed = HEAVY_FIELDS.get(`${type?.name ?? ""}.${field.name}`)
  if (listed) return listed
  if (isRoot) {
    if (!isPaged(field)) return WEIGHTS.statement
    const scansTwice = setsFilter(field, node, SCANNING_FILTERS, variables)
    return scansTwice ? weight({ perParent: 2 * TABLE_SCAN }) : WEIGHTS.tableScan
  }
  if (isPaged(field)) return WEIGHTS.parentScan
  // A count or a facet reads the rows of its page again. Facets are never batched.
  if (pageWeight && field.name === "totalCount") return pageWeight
  if (pageWeight && type?.name.endsWith("Facets")) {
    return { ...pageWeight, perParent: Math.max(pageWeight.perParent, STATEMENT) }
  }
  if (COMPUTED_FIELDS.has(field.name)) return WEIGHTS.value
  return field.resolve && type && !isIntrospectionType(type) ? WEIGHTS.lookUp : WEIGHTS.value
}
