import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { buildClientSchema, buildSchema, findBreakingChanges, getIntrospectionQuery } from "graphql"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import manifest from "../../package.json" with { type: "json" }
import { restRepo } from "../support/catalog/repos.ts"
import { graphqlClient } from "../support/repodex.ts"
import { run, serveInstalled } from "./host.ts"

const checkout = process.cwd()
const scratch = mkdtempSync(join(tmpdir(), "repodex-package-"))
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

const hostNode = (await run(scratch, "node", "--version")).trim()

const packTarball = async () => {
  await run(checkout, "npm", "pack", "--pack-destination", scratch)
  return join(scratch, `repodex-${manifest.version}.tgz`)
}

/** Commits the working tree to a repository of its own, so uncommitted work is tried too. */
const commitWorkingTree = async () => {
  const repository = join(scratch, "repodex.git")
  const git = (...args: string[]) =>
    run(checkout, "git", `--git-dir=${repository}`, `--work-tree=${checkout}`, ...args)
  await run(scratch, "git", "init", "--bare", repository)
  await git("add", "--all")
  const author = ["-c", "user.name=Trial", "-c", "user.email=trial@example.com"]
  await git(...author, "commit", "--no-gpg-sign", "--no-verify", "--message=Trial")
  return `git+${pathToFileURL(repository)}`
}

describe.each([
  { source: "a tarball", publish: packTarball },
  { source: "a git URL", publish: commitWorkingTree },
])(`on Node ${hostNode}, installed from $source`, ({ publish }) => {
  const project = mkdtempSync(join(scratch, "project-"))
  const installed = (...path: string[]) => join(project, "node_modules", ...path)
  const exported = (name: string) =>
    readFileSync(createRequire(join(project, "index.js")).resolve(`repodex/${name}`), "utf8")

  let server
  beforeAll(async () => {
    writeFileSync(join(project, "package.json"), "{}")
    writeFileSync(join(project, "repos.json"), JSON.stringify([restRepo(1)]))
    await run(project, "npm", "install", "--no-audit", "--prefer-offline", await publish())
    await run(project, "npx", "--no", "repodex", "import", "repos.json")
    server = await serveInstalled(project)
    return server.stop
  })

  it("serves what it imported", async () =>
    expect(await graphqlClient(server.url).data("{ githubRepo(id: 1) { fullName } }")).toEqual({
      githubRepo: { fullName: "acme/repo-1" },
    }))

  it("serves GraphiQL's files", async () => {
    const page = await fetch(`${server.url}/graphql`, { headers: { accept: "text/html" } })
    const paths = (await page.text()).match(/\bgraphiql\/[\w.-]+\.(js|css)\b/g)
    expect(paths).not.toBeNull()
    for (const path of paths) {
      const file = await fetch(`${server.url}/${path}`)
      const isWhole = (await file.text()) === readFileSync(installed("repodex/dist", path), "utf8")
      expect([path, file.status, isWhole]).toEqual([path, 200, true])
    }
  })

  it("exports the schema that it serves", async () => {
    const served = buildClientSchema(await graphqlClient(server.url).data(getIntrospectionQuery()))
    const schema = buildSchema(exported("schema.graphql"))
    expect([
      ...findBreakingChanges(served, schema),
      ...findBreakingChanges(schema, served),
    ]).toEqual([])
  })

  it("exports what clients need for their caches", async () => {
    const script = `console.log(...Object.keys(await import("repodex/cache")))`
    expect(await run(project, "node", "--input-type=module", "--eval", script)).toBe(
      "keys possibleTypes schema typePolicies\n",
    )
  })

  it("exports the OpenAPI description", () =>
    expect(JSON.parse(exported("openapi.json")).paths).toHaveProperty(["/api/github-repos"]))

  it("holds no tests, benchmarks, examples or sources", () => {
    expect(
      readdirSync(installed("repodex"))
        .filter((name) => name !== "node_modules")
        .sort(),
    ).toEqual([
      ".env.example",
      "LICENSE",
      "README.md",
      "dist",
      "drizzle",
      "openapi.json",
      "package.json",
      "schema",
    ])
  })

  it("brings no development dependency", () =>
    expect(
      Object.keys(manifest.devDependencies).filter((name) => existsSync(installed(name))),
    ).toEqual([]))
})
