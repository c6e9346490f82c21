import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { build } from "rolldown"
import { globSync } from "tinyglobby"
import { expect, it } from "vitest"
import { GRAPHIQL, graphiqlLibraries } from "../../scripts/third-party/graphiql.ts"
import { vendoredByMonaco } from "../../scripts/third-party/monaco.ts"
import { thirdPartyFiles } from "../../scripts/third-party/plugin.ts"
import { scratchDirectory } from "../support/databases.ts"

/** Bundles a program that uses one of two installed packages, and returns the files by name. */
const bundleWith = async (license: unknown, { hasFile = true, copied = [] } = {}) => {
  const project = scratchDirectory()
  for (const name of ["@acme/used", "unused"]) {
    const folder = join(project, "node_modules", name)
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name, version: "1.0.0", license }))
    writeFileSync(join(folder, "index.js"), "console.log(1)")
    if (hasFile) writeFileSync(join(folder, "LICENSE.md"), `The terms of ${name}`)
  }
  const input = join(project, "main.js")
  writeFileSync(input, 'import "@acme/used"')
  const { output } = await build({ input, plugins: [thirdPartyFiles(copied)], write: false })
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

const copied = graphiqlLibraries()

/** Words from the terms of each licence, which a mere mention of it does not have. */
const TERMS = {
  "0BSD": "Permission to use, copy, modify, and/or distribute this software",
  "Apache-2.0": "Grant of Patent License",
  "BSD-2-Clause": "Redistributions in binary form must reproduce",
  "BSD-3-Clause": "may be used to endorse or promote products",
  "CC-BY-4.0": "Sui Generis Database Rights",
  ISC: "Permission to use, copy, modify, and/or distribute this software",
  MIT: "Permission is hereby granted, free of charge",
  "OFL-1.1": "Neither the Font Software nor any of its individual components",
  "Python-2.0": "PYTHON SOFTWARE FOUNDATION LICENSE",
  Unlicense: "free and unencumbered software released into the public domain",
}

it("gives the terms of every library's licence once, even if it came without them", async () => {
  const files = await bundleWith("Unlicense", { hasFile: false, copied })
  const sections = files["THIRD-PARTY-LICENSES.txt"].split(/^={80}\n/m)
  const sectionsOf = (heading) => sections.filter((section) => section.startsWith(heading))
  for (const { name, licenses } of JSON.parse(files["sbom.cdx.json"]).components) {
    const { id } = licenses[0].license
    expect(sectionsOf(name).join(), name).toContain(`Licence: ${id},`)
    expect(sectionsOf(`Standard text of ${id}\n`), name).toEqual([
      expect.stringContaining(TERMS[id]),
    ])
  }
})

it("lists every package that the comments in GraphiQL's workers name", () => {
  const workers = globSync("dist/monacoeditorwork/*.js", { cwd: GRAPHIQL, absolute: true })
  // The prebuilt JSON worker has lost the comments of this, its source.
  const source = "node_modules/monaco-editor/esm/vs/language/json/json.worker.js"
  const named = [...workers, source].flatMap((file) =>
    Array.from(
      readFileSync(file, "utf8").matchAll(/^ *\/\/ \S*node_modules\/((?:@[^/]+\/)?[^/]+)/gm),
      ([, name]) => name,
    ),
  )
  expect(named).toContain("vscode-uri")
  expect(named.filter((name) => !copied.some((library) => library.name === name))).toEqual([])
})

it("takes DOMPurify's version from the script that is shipped, and fails without one", () => {
  const app = join(scratchDirectory(), "app.js")
  const vendoredWith = (code: string) => {
    writeFileSync(app, code)
    return vendoredByMonaco("node_modules/monaco-editor", app)
  }
  expect(vendoredWith('if(e.version="9.8.7",e.removed=[],!n)')).toContainEqual(
    expect.objectContaining({ purl: "pkg:npm/dompurify@9.8.7" }),
  )
  expect(() => vendoredWith("")).toThrow("Check which libraries Monaco now holds")
})
