import { spawnSync } from "node:child_process"
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest"
import { repoJson } from "../support/catalog/repos.ts"
import { newPostgres, scratchDirectory } from "../support/databases.ts"
import { codeBlocks } from "../support/manual.ts"
import { graphqlClient, serve } from "../support/repodex.ts"
import { AS, TOKENS } from "../support/tokens.ts"

const SAVE_REPOS =
  "mutation ($inputs: [GitHubRepoInput!]!) { saveGitHubRepos(inputs: $inputs) { id } }"

const workspace = scratchDirectory()
const project = join(workspace, "app")

const runTool = (tool: string, ...args: string[]) => {
  const path = resolve("node_modules/.bin", tool)
  const { status, stdout, stderr } = spawnSync(path, args, { cwd: project, encoding: "utf8" })
  expect(status, stdout + stderr).toBe(0)
}

// The page's files become a project that has Repodex, and all its libraries, installed.
beforeAll(() => {
  for (const folder of ["src", "node_modules"])
    mkdirSync(join(project, folder), { recursive: true })
  symlinkSync(resolve("node_modules"), join(workspace, "node_modules"))
  symlinkSync(resolve("."), join(project, "node_modules/repodex"))
  for (const { language, code } of codeBlocks("docs/frontend.md")) {
    if (language === "ts") writeFileSync(join(project, /^\/\/ (\S+)/.exec(code)[1]), code)
  }
  runTool("graphql-codegen")
})

it("the recipes have no type errors", () =>
  runTool(
    "tsc",
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "preserve",
    "src/apollo.ts",
    "src/urql.ts",
  ))

describe.each(["apollo", "urql"])("the recipe for %s", (name) => {
  let recipe, url
  beforeAll(async () => {
    recipe = await import(join(project, `src/${name}.ts`))
    url = (await serve({ ...(await newPostgres()), ...TOKENS })).url
  })
  const connect = (token: string) => recipe.connect(`${url}/graphql`, token)

  it("pages through private repos, and follows their changes", async () => {
    const writer = graphqlClient(url, AS.writer)
    const save = (ids: number[], details = {}) =>
      writer.data(SAVE_REPOS, {
        inputs: ids.map((id) => repoJson(id, { isPrivate: true, ...details })),
      })
    const range = (first: number, length: number) =>
      Array.from({ length }, (_, index) => first + index)
    let shown = []
    const expectShown = (ids: number[]) =>
      vi.waitFor(() => expect(shown.map(({ id }) => id)).toEqual(ids), 10_000)

    await save(range(500, 25))
    const list = recipe.watchRepos(connect(TOKENS.REPODEX_READ_TOKEN), (repos) => (shown = repos))
    onTestFinished(list.stop)
    await expectShown(range(500, 20))
    await Promise.all([list.loadMore(), list.loadMore()])
    await expectShown(range(500, 25))

    // Nothing says when a subscription is live, so the change is repeated until it arrives.
    let stargazersCount = 0
    await vi.waitFor(async () => {
      await save([524], { stargazersCount: ++stargazersCount })
      expect(shown[24].stargazersCount).toBeGreaterThan(0)
    }, 10_000)

    await writer.data("mutation { deleteGitHubRepo(id: 500) }")
    await expectShown(range(501, 20))

    const enoughForReset = range(100, 101)
    await save(enoughForReset)
    await expectShown(range(100, 20))
  })

  it("saves, and finds the field at fault", async () => {
    const client = connect(TOKENS.REPODEX_WRITE_TOKEN)
    expect(await recipe.saveRepo(client, repoJson(900))).toEqual({})
    expect(await recipe.saveRepo(client, repoJson(900, { owner: " " }))).toEqual({
      "input.owner": expect.stringContaining("must not be blank"),
    })
    expect(await recipe.saveRepo(client, repoJson(900, { createdAt: "today" }))).toEqual({
      "input.createdAt": expect.any(String),
    })
    expect(await recipe.saveRepo(connect(TOKENS.REPODEX_READ_TOKEN), repoJson(900))).toEqual({
      form: expect.any(String),
    })
  })
})
