import { spawnSync } from "node:child_process"
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { expect } from "vitest"
import { scratchDirectory } from "../../support/databases.ts"
import { codeBlocks } from "../../support/manual.ts"

/** The pages that a user of each client follows. */
export const PAGES_OF = {
  apollo: ["docs/frontend.md", "docs/codegen.md", "docs/apollo.md"],
  urql: ["docs/frontend.md", "docs/codegen.md", "docs/urql.md"],
  relay: ["docs/frontend.md", "docs/relay.md"],
}

/** The files that the pages tell their reader to write, by path. */
export const filesIn = (pages: readonly string[]): Record<string, string> =>
  Object.fromEntries(
    pages.flatMap(codeBlocks).flatMap(({ language, lead, code }) => {
      if (language === "ts") return [[/^\/\/ (\S+)/.exec(code)[1], code]]
      return language === "json" ? [[/`(\S+)`:\s*$/.exec(lead)[1], code]] : []
    }),
  )

/** What follows `command` on each of the pages' shell lines that start with it. */
export const argumentsOf = (command: string, pages: readonly string[]) =>
  pages
    .flatMap(codeBlocks)
    .filter(({ language }) => language === "sh")
    .flatMap(({ code }) => code.split("\n"))
    .filter((line) => line.startsWith(`${command} `))
    .map((line) => line.slice(command.length + 1).split(" "))

/** A project with these files, and with Repodex's exports and all its libraries installed. */
export const newProject = (files: Record<string, string>) => {
  const workspace = scratchDirectory()
  const root = join(workspace, "app")
  symlinkSync(resolve("node_modules"), join(workspace, "node_modules"))
  for (const file of ["package.json", "dist/schema.graphql", "dist/cache.js", "dist/cache.d.ts"]) {
    cpSync(file, join(root, "node_modules/repodex", file))
  }
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), code)
  }
  const run = ([tool, ...args]: string[]) => {
    const path = resolve("node_modules/.bin", tool)
    const { status, stdout, stderr } = spawnSync(path, args, { cwd: root, encoding: "utf8" })
    expect(status, stdout + stderr).toBe(0)
  }
  return { root, run }
}
