// Everything that a newcomer is told to try on the demo. A demo takes seconds to start, so all share one.
import { Array } from "effect"
import { getOperationAST, parse } from "graphql"
import { beforeAll, describe, expect, it, vi } from "vitest"
import { TABS } from "../../src/presentation/graphql/graphiql/tabs.ts"
import { serve, type Server } from "../support/in-process.ts"
import { codeBlocks, PAGES } from "../support/manual.ts"
import { overSse } from "../support/subscriptions.ts"
import { emptyFieldsOf, expectToFindSomething } from "./empty-fields.ts"

const blocks = PAGES.flatMap((page) =>
  codeBlocks(page).map(({ language, code }, index, all) => {
    const next = all[index + 1]
    const hasAnswer = page === "README.md" && next?.language === "json" && !/^#/m.test(next.lead)
    const answer = hasAnswer ? JSON.parse(next.code) : undefined
    return { page, index, name: `block ${index + 1} of ${page}`, language, code, answer }
  }),
)

const { query, mutation, subscription, ...others } = Array.groupBy(
  blocks.filter(({ language }) => language === "graphql"),
  ({ code }) => getOperationAST(parse(code))?.operation,
)

/** The mutation that a subscription must hear of: the last one above it on its page. */
const triggerOf = ({ page, index }) =>
  mutation.findLast((each) => each.page === page && each.index < index)

let demo: Server
beforeAll(async () => {
  demo = await serve({}, ["--demo"])
})

// Reads come first: a newcomer may try any of them on an untouched demo.
describe("the manual", () => {
  it("tells a field that finds nothing from one that is empty in some items", () => {
    const items = [
      { some: null, never: 0 },
      { some: { id: 1 }, never: 0 },
    ]
    expect(emptyFieldsOf({ none: null, list: [], items })).toEqual(["none", "list", "items.never"])
  })

  it("no block is left out, and the README has a query with its answer", () => {
    expect(others).toEqual({})
    expect(subscription.filter((each) => !triggerOf(each))).toEqual([])
    expect(query.filter(({ answer }) => answer)).not.toEqual([])
  })

  it.each(query)("the query in $name finds something", async ({ code, answer }) => {
    const actual = await demo.graphql(code)
    expectToFindSomething(actual)
    if (answer) expect(actual).toEqual(answer)
  })
})

describe("the demo", () => {
  it("says that it is separate from the user's catalog", () =>
    vi.waitFor(() => expect(demo.output.stdout).toMatch(/separate from your own catalog.*import/)))

  it("has something to show in each of GraphiQL's tabs", async () => {
    const { Live, ...others } = TABS
    const shown = {
      Search: "githubRepoFacets.languages.1.value",
      Viewer: "viewer.canWrite",
      Packages: "packages.items.0.versions.1.version",
      WhoUses: "packageUsages.items.0.repo.teams.0.members.0.email",
      Findings: "findings.items.0.advisory.id",
      Neglected: "githubRepos.items.0.url",
      Board: "services.items.0.instances.items.0.latest.team.name",
      SaveRepo: "saveGitHubRepo.fullName",
    }
    for (const [name, query] of Object.entries(others)) {
      expect(await demo.data(query), name).toHaveProperty(shown[name])
    }
    expect(await (await overSse(demo.url, Live)).next()).toHaveProperty(
      "data.serviceEventRecorded.serviceName",
    )
  })

  it("serves every file that GraphiQL's page names, and names no other origin", async () => {
    const page = await (
      await fetch(`${demo.url}/graphql`, { headers: { accept: "text/html" } })
    ).text()
    expect(page).not.toMatch(/https?:/)
    const names = page.match(/[\w.-]+\.(js|css)(?=")/g)
    const responses = await Promise.all(
      names.map((name) => fetch(`${demo.url}/graphiql/${name}`, { method: "HEAD" })),
    )
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200])
  })
})

it.each(mutation)("the mutation in $name works, and is heard", async (block) => {
  const listeners = subscription.filter((each) => triggerOf(each) === block)
  const streams = await Promise.all(listeners.map(({ code }) => overSse(demo.url, code)))
  expectToFindSomething(await demo.graphql(block.code))
  for (const stream of streams) expectToFindSomething(await stream.next())
})
