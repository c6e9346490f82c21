import { existsSync, readFileSync } from "node:fs"
import { globSync } from "tinyglobby"
import { expect, it } from "vitest"

const besideSources = globSync("src/**/*.test.ts")

it("keeps a test under src only beside the file that it tests", () => {
  expect(besideSources).not.toEqual([])
  expect(besideSources.filter((path) => !existsSync(path.replace(".test.ts", ".ts")))).toEqual([])
})

it("keeps the tests that need a database or a process out of src", () => {
  const heavy =
    /support\/(every-store|postgres-server|repodex)\.ts|child_process|new(Postgres|Embedded)/
  expect(besideSources.filter((path) => heavy.test(readFileSync(path, "utf8")))).toEqual([])
})

it("keeps every other test in a topic's folder", () => {
  expect(globSync("test/*.test.ts")).toEqual([])
})
