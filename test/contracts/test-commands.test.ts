import { spawnSync } from "node:child_process"
import { readFileSync } from "node:fs"
import { relative } from "node:path"
import { globSync } from "tinyglobby"
import { describe, expect, it } from "vitest"
import { scratchDirectory } from "../support/databases.ts"
import { BROWSER_TESTS, DRIVER_TESTS, SERVER_TESTS } from "../support/test-files.ts"

const node = (args: string[], env = process.env) =>
  spawnSync(process.execPath, args, { encoding: "utf8", env })

const filesRunBy = (config: string): string[] => {
  const list = ["node_modules/vitest/vitest.mjs", "list", "--filesOnly", "--config", config]
  const { stdout } = node([...list, "--json"])
  return JSON.parse(stdout).map(({ file }) => relative(".", file))
}

const testFiles = globSync("**/*.test{,-d}.*", { ignore: ["**/node_modules", BROWSER_TESTS] })

const filesThatImport = (names: string) => {
  const anImport = new RegExp(`^import \\{[^}]*\\b(${names})\\b`, "m")
  return testFiles.filter((path) => anImport.test(readFileSync(path, "utf8"))).sort()
}

describe("a test file", () => {
  it("is run by one command, or by both if it has a suite for each driver", () => {
    const run = ["vitest.config.ts", "vitest.servers.config.ts"].flatMap(filesRunBy)
    expect(run.sort()).toEqual([...testFiles, ...globSync(DRIVER_TESTS)].sort())
  })

  it("is named x.drivers.test.ts if, and only if, it has a suite for each driver", () =>
    expect(filesThatImport("DRIVERS|onEveryStore|onEveryDriver")).toEqual(
      globSync(DRIVER_TESTS).sort(),
    ))

  it("is named x.servers.test.ts if, and only if, it uses a server", () =>
    expect(filesThatImport("(new|unmigrated|start)Postgres|runSql|startPrometheus")).toEqual(
      globSync(SERVER_TESTS).sort(),
    ))
})

it("`npm test` ends by naming the other command, and keeps the status of a failed run", () => {
  const { status, stdout } = node(["scripts/test.js", "--project=unit", "no-such-file"])
  expect(status).toBe(1)
  expect(stdout).toMatch(/: npm run test:servers\n$/)
})

it("`npm run test:servers` names each program that is missing", () => {
  const check = ["--import=tsx", "scripts/check-servers.ts"]
  const { status, stderr } = node(check, { PATH: scratchDirectory() })
  expect(status).toBe(1)
  expect(stderr).toMatch(/need Prometheus.*\n.*need curl.*\n.*need OpenSSL.*\n$/)
})
