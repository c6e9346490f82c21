import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { build } from "rolldown"
import { expect, it } from "vitest"
import { thirdPartyFiles } from "../../scripts/third-party/plugin.ts"
import { scratchDirectory } from "../support/databases.ts"

/** Bundles a program that uses one of two installed packages, and returns the files by name. */
const bundleWith = async (license: unknown) => {
  const project = scratchDirectory()
  for (const name of ["@acme/used", "unused"]) {
    const folder = join(project, "node_modules", name)
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name, version: "1.0.0", license }))
    writeFileSync(join(folder, "index.js"), "console.log(1)")
    writeFileSync(join(folder, "LICENSE.md"), `The terms of ${name}`)
  }
  const input = join(project, "main.js")
  writeFileSync(input, 'import "@acme/used"')
  const { output } = await build({ input, plugins: [thirdPartyFiles([])], write: false })
  return Object.fromEntries(output.map((file) => [file.fileName, file.source]))
}

it("lists the packages that were bundled, and no other", async () => {
  const files = await bundleWith("MIT")
  expect(JSON.parse(files["sbom.cdx.json"]).components).toMatchObject([
    { purl: "pkg:npm/%40acme/used@1.0.0", licenses: [{ license: { id: "MIT" } }] },
  ])
  expect(files["THIRD-PARTY-LICENSES.txt"].match(/The terms of .*/g)).toEqual([
    "The terms of @acme/used",
  ])
})

it.each([
  [undefined, "@acme/used 1.0.0 states no licence"],
  ["GPL-3.0-only", "@acme/used 1.0.0 is under GPL-3.0-only"],
  ["SEE LICENSE IN LICENSE.md", "not known to be permissive"],
])("fails the build on the licence %s", (license, problem) =>
  expect(bundleWith(license)).rejects.toThrow(problem),
)
