import { mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { spawnSync } from "node:child_process"
import { dirname, join, resolve } from "node:path"
import { ESLint } from "eslint"
import ts from "typescript-eslint"
import { expect, it } from "vitest"
import { scratchDirectory } from "../support/databases.ts"

const FORBIDDEN = {
  "src/domain/a.ts": ['import "../application/a.ts"', "domain-is-pure"],
  "src/domain/b.ts": ['import "node:fs"', "domain-is-pure"],
  "src/application/a.ts": ['import "drizzle-orm"', "application-is-pure"],
  "src/presentation/a.ts": [
    'import type {} from "../infrastructure/a.ts"',
    "presentation-skips-infrastructure",
  ],
  "src/infrastructure/a.ts": ['import "../application/a.ts"', "infrastructure-serves-the-domain"],
  "src/presentation/rest/a.ts": ['import "../graphql/a.ts"', "presentation-imports-one-way"],
  "src/presentation/graphql/a.ts": ['import "../server/a.ts"', "presentation-imports-one-way"],
  "src/support/a.ts": ['import "./b.ts"', "no-cycles"],
  "src/support/c.ts": ['import "fast-check"', "no-development-tools"],
}

/** Runs `npm run check:layers` on a project that has only these sources. */
const checkLayers = (sources: Record<string, string>) => {
  const project = scratchDirectory()
  for (const [path, source] of Object.entries(sources)) {
    mkdirSync(dirname(join(project, path)), { recursive: true })
    writeFileSync(join(project, path), source)
  }
  for (const shared of ["node_modules", "package.json", "scripts", ".dependency-cruiser.js"]) {
    symlinkSync(resolve(shared), join(project, shared))
  }
  const env = { ...process.env, NO_COLOR: "1" }
  return spawnSync("npm", ["run", "--silent", "check:layers"], {
    cwd: project,
    encoding: "utf8",
    env,
  })
}

it("fails on each kind of forbidden import", () => {
  const { status, stdout } = checkLayers({
    ...Object.fromEntries(Object.entries(FORBIDDEN).map(([path, [source]]) => [path, source])),
    "src/support/b.ts": 'import "./a.ts"',
    "src/presentation/server/a.ts": "",
  })
  expect(status).not.toBe(0)
  for (const [path, [, rule]] of Object.entries(FORBIDDEN))
    expect(stdout).toContain(`${rule}: ${path}`)
})

it("fails on folders that import each other, though no file does", () => {
  const { status, stderr } = checkLayers({
    "src/domain/left/a.ts": 'import "../right/b.ts"',
    "src/domain/left/b.ts": "",
    "src/domain/right/a.ts": 'import "../left/b.ts"',
    "src/domain/right/b.ts": "",
    "src/infrastructure/a.ts": 'import "./inner/b.ts"',
    "src/infrastructure/b.ts": "",
    "src/infrastructure/inner/a.ts": 'import "../b.ts"',
    "src/infrastructure/inner/b.ts": "",
  })
  expect(status).not.toBe(0)
  expect(stderr.match(/no-folder-cycles: \S+/g)).toEqual([
    "no-folder-cycles: src/domain/left",
    "no-folder-cycles: src/infrastructure",
  ])
})

it("fails on a throw in the domain", async () => {
  // This rule needs no types, and loading them takes most of the time.
  const eslint = new ESLint({ overrideConfig: ts.configs.disableTypeChecked })
  const [{ messages }] = await eslint.lintText('throw new Error("no")\n', {
    filePath: "src/domain/shared/errors.ts",
  })
  expect(messages.map(({ ruleId }) => ruleId)).toContain("no-restricted-syntax")
})
