import { readdirSync, readFileSync } from "node:fs"
import { ConfigProvider, Effect } from "effect"
import { getOperationAST, isObjectType, parse, validate } from "graphql"
import { describe, expect, it } from "vitest"
import { HEAVY_FIELDS } from "../../src/presentation/graphql/plugins/limits/field-weights.ts"
import { fragmentsByName } from "../../src/presentation/graphql/plugins/limits/fragments.ts"
import { documentLimits } from "../../src/presentation/graphql/plugins/limits/limits.ts"
import { operationCost } from "../../src/presentation/graphql/plugins/limits/operation-cost.ts"
import { makeSchema } from "../../src/presentation/graphql/schema.ts"

const schema = makeSchema()
const { cost: LIMIT } = Effect.runSync(
  Effect.provide(documentLimits, ConfigProvider.layer(ConfigProvider.fromUnknown({}))),
)

/** Without variables, the cost is that of the worst values. */
const costOf = (text: string, variables?: object) => {
  // The manual's page about Relay has directives that its compiler removes.
  const document = parse(text.replaceAll(/@(relay|connection|refetchable)\([^)]*\)/g, ""))
  expect(validate(schema, document)).toEqual([])
  const values = variables ? new Map(Object.entries(variables)) : "worst"
  return operationCost(schema, fragmentsByName(document), getOperationAST(document), values)
}

const aliases = (count: number, selection: string) =>
  Array.from({ length: count }, (_, n) => `a${n}: ${selection}`).join(" ")

const inPage = (field: string, selection: string) =>
  `{ ${field}(pageSize: 100) { items { ${selection} } } }`

describe.each(readdirSync("test/fixtures/operations"))("the portal and manual of %s", (file) => {
  it.each(JSON.parse(readFileSync(`test/fixtures/operations/${file}`, "utf8")))(
    "stay within the default limit, whatever the variables: $source, case %#",
    ({ document }) => expect(costOf(document)).toBeLessThanOrEqual(LIMIT),
  )
})

describe("the default limit", () => {
  const oneFinding = "findings(pageSize: 1) { items { verdict } }"
  const oneAlert = "alerts(pageSize: 1) { items { id } }"
  const FACETS =
    "facets { states { count } severities { count } teams { count } ecosystems { count } }"
  const oneEvent = "serviceHealth(pageSize: 1) { items { id } }"

  it.each(
    Object.entries({
      "20 pages of findings for 100 teams": inPage("teams", aliases(20, oneFinding)),
      "20 pages of alerts for 100 teams": inPage("teams", aliases(20, oneAlert)),
      "100 pages of alerts for one team": `{ team(slug: "a") { ${aliases(100, oneAlert)} } }`,
      "100 pages of alerts for 100 repos": inPage("githubRepos", aliases(100, oneAlert)),
      "100 facets of all alerts": `{ alerts { ${aliases(25, FACETS)} } }`,
      "100 facets of one team's alerts": `{ team(slug: "a") { alerts { ${aliases(25, FACETS)} } } }`,
      "20 facets for each of 100 repos": inPage("githubRepos", `alerts { ${aliases(5, FACETS)} }`),
      "a path in each of 2,000 manifests": inPage(
        "githubRepos",
        "findings { items { dependency { paths(limit: 1) { name } } } }",
      ),
      "20 pages of health for 100 teams": inPage("teams", aliases(20, oneEvent)),
      "20 counts in one page for 100 teams": inPage(
        "teams",
        `findings { ${aliases(20, "totalCount")} }`,
      ),
      "100 pages of findings for one team": `{ team(slug: "a") { ${aliases(100, oneFinding)} } }`,
      "the same through a node": `{ node(nodeId: "a") { ... on Team { ${aliases(100, oneFinding)} } } }`,
      "the same through a fragment": `{ ${aliases(10, 'team(slug: "a") { ...F }')} }
        fragment F on Team { ${aliases(10, oneFinding)} }`,
      "100 pages of findings for 100 repos": inPage("githubRepos", aliases(100, oneFinding)),
      "100 pages of health for 100 repos": inPage("githubRepos", aliases(100, oneEvent)),
      "100 pages of repos for 100 teams": inPage(
        "teams",
        aliases(100, "repos(pageSize: 1) { items { id } }"),
      ),
      "100 pages of instances for 100 services": inPage(
        "services",
        aliases(100, "instances(pageSize: 1) { items { hostName } }"),
      ),
      "100 lists of versions for 100 packages": inPage(
        "packages",
        aliases(100, "versions(limit: 1) { version }"),
      ),
      "100 counts of the coverage": `{ ${aliases(100, "advisoryCoverage { repoCount }")} }`,
    }),
  )("refuses %s", (_, query) => expect(costOf(query)).toBeGreaterThan(LIMIT))

  it.each(
    Object.entries({
      "100 alerts with all that they have": `{ alerts(pageSize: 100) { totalCount ${FACETS} items {
        id state packageName fixedIn advisory { id summary severity repoCount } repo { fullName teams { slug } }
        findings { manifestPath dependency { version paths { name version } } }
        events { kind occurredAt commitSha } } } }`,
      "100 teams, each with four counts of alerts": inPage(
        "teams",
        aliases(4, "alerts { totalCount }"),
      ),
      "100 teams with their alerts' facets": inPage("teams", `alerts { totalCount ${FACETS} }`),
      "100 repos with their alerts and blind spots": inPage(
        "githubRepos",
        "blindSpots { kind } alerts { totalCount items { id advisory { severity } } }",
      ),
      "100 teams with their findings and health": inPage(
        "teams",
        `healthState repos { totalCount } serviceHealth { totalCount items { id } }
        findings { totalCount items { fixedIn advisory { id repoCount } repo { fullName } } }`,
      ),
      "the health of 10,000 repos": inPage(
        "teams",
        "repos(pageSize: 100) { items { healthState } }",
      ),
      "100 repos by id, each with its counts": `{ ${aliases(
        100,
        "githubRepo(id: 1) { healthState findings { totalCount } serviceHealth { totalCount } }",
      )} }`,
      "100 advisories by id, each with its count": `{ ${aliases(100, 'advisory(id: "a") { repoCount }')} }`,
    }),
  )("allows %s", (_, query) => expect(costOf(query)).toBeLessThanOrEqual(LIMIT))
})

describe("a filter that scans a second table", () => {
  const withFilter = (filter: string, declared = "") =>
    `query ${declared} { githubRepos(filter: ${filter}) { totalCount } }`

  it.each([
    ["{ hasFinding: {} }", "", {}, 8000],
    ['{ dependsOn: { name: "a" } }', "", {}, 8000],
    ["{ hasAlert: {} }", "", {}, 8000],
    ["{ hasBlindSpot: false }", "", {}, 8000],
    ["{ hasFinding: null, isFork: true }", "", {}, 4000],
    ["$f", "($f: GitHubRepoFilter)", { f: { hasFinding: {} } }, 8000],
    ["$f", "($f: GitHubRepoFilter)", { f: { hasFinding: null } }, 4000],
    ["$f", "($f: GitHubRepoFilter)", undefined, 8000],
    ["{ hasFinding: $f }", "($f: FindingFilter)", { f: {} }, 8000],
    ["{ hasFinding: $f }", "($f: FindingFilter)", {}, 4000],
    ["{ hasFinding: $f }", "($f: FindingFilter)", undefined, 8000],
  ])("doubles a page and its count: %s %s with %j", (filter, declared, variables, cost) =>
    expect(costOf(withFilter(filter, declared), variables)).toBe(cost),
  )
})

it("has weights only for fields that exist", () => {
  const missing = [...HEAVY_FIELDS.keys()].filter((coordinate) => {
    const [typeName, fieldName] = coordinate.split(".")
    const type = schema.getType(typeName)
    return !isObjectType(type) || !(fieldName in type.getFields())
  })
  expect(missing).toEqual([])
})

it("gives the costs of the manual's examples", () => {
  const examples = [
    ...readFileSync("docs/limits.md", "utf8").matchAll(/`(\{[^`]+\})` costs[^`]+?= ([\d,]+)\./g),
  ]
  expect(examples).toHaveLength(2)
  for (const [, query, cost] of examples) expect(costOf(query).toLocaleString("en")).toBe(cost)
})
