import { globSync, readFileSync } from "node:fs"
import { expect, it } from "vitest"
import { PAGES } from "../support/manual.ts"

const OURS = /(?:REPODEX|DATABASE|GITHUB|PROMETHEUS|OSV|OTEL)_[A-Z_]+/.source

const namesIn = (files: string[], pattern: RegExp) =>
  [...new Set(files.flatMap((file) => readFileSync(file, "utf8").match(pattern) ?? []))].sort()

// A name is given to `setting` directly, or through a constant.
const variables = namesIn(
  globSync("src/**/*.ts", { exclude: ["**/*.test.ts"] }),
  new RegExp(`(?<=\\bsetting\\(\\s*")\\w+|(?<=")${OURS}(?=")`, "g"),
)

it(".env.example lists the variables that are read, and sets none", () => {
  expect(namesIn([".env.example"], /(?<=^# )\w+(?==)/gm)).toEqual(variables)
  expect(namesIn([".env.example"], /^[^#\n].*/gm)).toEqual([])
})

it("the reference pages name every variable", () =>
  expect(namesIn(["docs/configuration.md", "docs/limits.md"], /(?<=`)[A-Z_]+(?=`)/g)).toEqual(
    expect.arrayContaining(variables),
  ))

it("no page names a variable that is not read", () =>
  expect(variables).toEqual(expect.arrayContaining(namesIn(PAGES, new RegExp(OURS, "g")))))
