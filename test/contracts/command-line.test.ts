import { expect, it } from "vitest"
import manifest from "../../package.json" with { type: "json" }
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { repodex, serve } from "../support/in-process.ts"
import { repodex as repodexBuilt } from "../support/repodex.ts"

it("prints the package's version", async () =>
  expect(await repodexBuilt(["--version"], {})).toEqual({
    status: 0,
    stdout: `${manifest.version}\n`,
    stderr: "",
  }))

it("has help for every command, whatever the settings are", async () => {
  const { stdout } = await repodexBuilt(["--help"], {})
  const commands = stdout.split("Commands:")[1].match(/(?<=^ {2})(?!help)[a-z-]+/gm)
  expect(commands).toEqual(expect.arrayContaining(["serve", "import", "migrate"]))
  for (const command of commands) {
    expect(await repodex([command, "--help"], { DATABASE_URL: "wrong" })).toEqual({
      status: 0,
      stdout: expect.stringContaining(`Usage: repodex ${command} `),
      stderr: "",
    })
  }
})

it("names a missing file in one line", async () => {
  const env = newEmbedded()
  await (await serve(env)).data(SAVE_REPO, { input: repoJson(1) })
  for (const command of [["import"], ["import-sbom", "acme/repo-1"]]) {
    expect(await repodex([...command, "missing.json"], env)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^missing\.json: .*no such file.*\n$/i),
    })
  }
})
