import { mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { spawnSync } from "node:child_process"
import { dirname, join, resolve } from "node:path"
import { ESLint } from "eslint"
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
  "src/support/a.ts": ['import "./b.ts"', "no-cycles"],
}

it("fails on each kind of forbidden import", () => {
  const project = scratchDirectory()
  const sources = { ...FORBIDDEN, "src/support/b.ts": ['import "./a.ts"'] }
  for (const [path, [source]] of Object.entries(sources)) {
    mkdirSync(dirname(join(project, path)), { recursive: true })
    writeFileSync(join(project, path), source)
  }
  for (const shared of ["node_modules", "package.json"])
    symlinkSync(resolve(shared), join(project, shared))

  const { status, stdout } = spawnSync(
    resolve("node_modules/.bin/depcruise"),
    ["src", "--config", resolve(".dependency-cruiser.js")],
    { cwd: project, encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } },
  )
  expect(status).not.toBe(0)
  for (const [path, [, rule]] of Object.entries(FORBIDDEN))
    expect(stdout).toContain(`${rule}: ${path}`)
})

it("fails on a throw in the domain", async () => {
  const [{ messages }] = await new ESLint().lintText('throw new Error("no")\n', {
    filePath: "src/domain/shared/errors.ts",
  })
  expect(messages.map(({ ruleId }) => ruleId)).toContain("no-restricted-syntax")
})
