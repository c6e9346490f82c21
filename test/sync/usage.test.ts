import { expect, it } from "vitest"
import { startGitHub } from "../support/github/stand-in.ts"
import { repodex } from "../support/in-process.ts"

it.each([
  "--json",
  "--org a --user b",
  "--org a --org b",
  "--org a/b",
  "--starred a --prune",
  "--org a --token-sees-all",
  "--org a --every 30",
  "--org a --every 0s",
])("exits with 2 for the usage sync %s", async (args) => {
  const { url } = await startGitHub()
  expect(await repodex(["sync", ...args.split(" ")], { GITHUB_API_URL: url })).toMatchObject({
    status: 2,
    stdout: "",
  })
})

it.each([
  "sync --user mona --teams",
  "sync --starred mona --dependencies",
  "serve --demo --org acme",
  "serve --sync-every 1h",
])("exits with 2 for the usage %s", async (args) => {
  const { url } = await startGitHub()
  expect(await repodex(args.split(" "), { GITHUB_API_URL: url, PORT: "0" })).toMatchObject({
    status: 2,
    stdout: "",
  })
})
