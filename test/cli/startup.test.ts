import { dirname } from "node:path"
import { describe, expect, it } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded, scratchFile } from "../support/databases.ts"
import { repodex, serve } from "../support/in-process.ts"
import { freePort } from "../support/postgres-server.ts"
import { repodex as repodexBuilt, serve as serveBuilt, spawnRepodex } from "../support/repodex.ts"
import { oneLine } from "./one-line.ts"

describe("the embedded database", () => {
  it("refuses a second server, and opens again after its owner is killed", async () => {
    const env = newEmbedded()
    const first = await serveBuilt(env)
    await first.data(SAVE_REPO, { input: repoJson(1) })
    expect(await repodexBuilt(["serve"], { ...env, PORT: "0" })).toEqual(
      oneLine("Another Repodex process is using"),
    )

    await first.stop("SIGKILL")
    const second = await serve(env)
    expect(await second.data("{ githubRepo(id: 1) { id } }")).toEqual({ githubRepo: { id: 1 } })
  })
})

describe("serve", () => {
  it("says how to fill an empty catalog, and exits with 0 on SIGTERM", async () => {
    const server = await serveBuilt(newEmbedded())
    await fetch(`${server.url}/healthz`)
    expect(await server.stop()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("repodex import"),
    })
  })

  it("names a port that is in use", async () => {
    const { port } = new URL((await serve(newEmbedded())).url)
    expect(await repodexBuilt(["serve"], { ...newEmbedded(), PORT: port })).toEqual(
      oneLine(`Port ${port} is already in use`),
    )
  })

  it.each([
    ["PORT", "eighty"],
    ["PORT", "70000"],
    ["DATABASE_URL", "mysql://localhost/repodex"],
  ])("names %s when it is %s", async (name, value) =>
    expect(await repodex(["serve"], { [name]: value })).toEqual(oneLine(`${name} must be`)),
  )

  it("names DATABASE_URL, but not its password, when nothing answers there", async () => {
    const result = await repodexBuilt(["serve"], {
      DATABASE_URL: `postgres://me:hunter2@127.0.0.1:${await freePort()}/db`,
    })
    expect(result).toEqual(oneLine("Cannot connect to DATABASE_URL"))
    expect(result.stderr).not.toContain("hunter2")
  })

  it("reads a .env file", async () => {
    const folder = dirname(scratchFile(".env", "PORT=none\n"))
    expect(await spawnRepodex(["serve"], {}, folder).ended).toEqual(oneLine("PORT must be"))
  })
})

it.each([[[]], [["frobnicate"]], [["import"]], [["serve", "--fast"]]])(
  "exits with 2 for the usage %j",
  async (args) => expect(await repodexBuilt(args, {})).toMatchObject({ status: 2, stdout: "" }),
)
