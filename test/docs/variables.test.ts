import { readFileSync } from "node:fs"
import { globSync } from "tinyglobby"
import { expect, it } from "vitest"
import { PAGES, proseOf } from "../support/manual.ts"

const OURS = /(?:REPODEX|DATABASE|GITHUB|PROMETHEUS|OSV|OTEL)_[A-Z_]+/.source

const namesIn = (files: string[], pattern: RegExp) =>
  [...new Set(files.flatMap((file) => readFileSync(file, "utf8").match(pattern) ?? []))].sort()

// A name is given to `setting` directly, or through a constant.
const variables = namesIn(
  // The domain reads no variable, and has a value that looks like one: `GITHUB_GRAPH`.
  globSync("src/**/*.ts", { ignore: ["**/*.test.ts", "src/domain/**", "**/generated/**"] }),
  new RegExp(`(?<=\\bsetting\\(\\s*")\\w+|(?<=")${OURS}(?=")`, "g"),
)

it(".env.example lists the variables that are read, and sets none", () => {
  expect(namesIn([".env.example"], /(?<=^# )\w+(?==)/gm)).toEqual(variables)
  expect(namesIn([".env.example"], /^[^#\n].*/gm)).toEqual([])
})

const REFERENCE = "docs/configuration.md"

/** With repeats. */
const variablesInTablesOf = (page: string) =>
  (proseOf(page).match(/^\|.*/gm) ?? [])
    .flatMap((row) => row.match(/(?<=`)[A-Z_]+(?=[`=])/g) ?? [])
    .filter((name) => variables.includes(name))

it("the tables of the reference name every variable once", () =>
  expect(variablesInTablesOf(REFERENCE).sort()).toEqual(variables))

it.each(PAGES.filter((page) => page !== REFERENCE))("no table of %s names a variable", (page) =>
  expect(variablesInTablesOf(page)).toEqual([]),
)

it("the reference names every option, and leaves those of sync to their table", () => {
  const commands = globSync("src/presentation/cli/**/*.ts", { ignore: ["**/*.test.ts"] })
  expect(namesIn([REFERENCE, "docs/github.md"], /--[a-z-]+/g)).toEqual(
    expect.arrayContaining(namesIn(commands, /(?<=")--[a-z-]+/g)),
  )
})

it("no page names a variable that is not read", () => {
  // The example portal reads variables of its own.
  const pages = PAGES.filter((page) => !page.startsWith("examples/"))
  expect(variables).toEqual(expect.arrayContaining(namesIn(pages, new RegExp(OURS, "g"))))
})
