import { fileURLToPath } from "node:url"
import { beforeAll, expect, it } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { repodex, serve, type Server } from "../support/in-process.ts"

const fixture = (name) =>
  fileURLToPath(new URL(`../fixtures/sboms/identity/${name}`, import.meta.url))

let env, server: Server
beforeAll(async () => {
  env = newEmbedded()
  server = await serve(env)
  await server.data(SAVE_REPO, { input: repoJson(1) })
  expect(await repodex(["import-advisories", fixture("records.ndjson")], env)).toMatchObject({
    status: 0,
  })
})

it.each([
  [
    "swift-names",
    3,
    [
      "github.com/example/SeedKit 1.1.0: AFFECTED by DEMO-3, fixed in 1.4.0",
      "github.com/example/SeedKit 1.2.0: AFFECTED by DEMO-3, fixed in 1.4.0",
      "github.com/example/SeedKit 1.3.0: AFFECTED by DEMO-3, fixed in 1.4.0",
    ],
  ],
  [
    "actions-as-github",
    2,
    [
      "example/prune v2.1.0: AFFECTED by DEMO-4, fixed in 2.3.1",
      "example/prune/setup v2.2.0: AFFECTED by DEMO-4, fixed in 2.3.1",
    ],
  ],
  [
    "npm-letter-case",
    4,
    [
      "Trellis 0.3.1: AFFECTED by MAL-0000-1, fixed in null",
      "acme.compost 1.0.0: AFFECTED by DEMO-2, fixed in 2.0.0",
    ],
  ],
  ["own-packages", 3, []],
])("finds just the right advisories in %s", async (name, count, expected) => {
  const file = fixture(`${name}.cdx.json`)
  expect(await repodex(["import-sbom", "acme/repo-1", file], env)).toEqual({
    status: 0,
    stdout: `${file}: ${count} dependencies\n`,
    stderr: "",
  })
  const { findings } = await server.data(
    "{ findings { items { verdict fixedIn advisory { id } dependency { name version } } } }",
  )
  const lines = findings.items.map(
    ({ verdict, fixedIn, advisory, dependency }) =>
      `${dependency.name} ${dependency.version}: ${verdict} by ${advisory.id}, fixed in ${fixedIn}`,
  )
  expect(lines.sort()).toEqual(expected)
})
