import { beforeAll, expect, it } from "vitest"
import { repoJson, SAVE_REPO } from "../support/catalog/repos.ts"
import { newEmbedded, scratchFile } from "../support/databases.ts"
import { repodex, serve, type Server } from "../support/in-process.ts"
import { repodex as repodexBuilt } from "../support/repodex.ts"

const spdxPackage = (SPDXID, name, versionInfo, purl) => ({
  SPDXID,
  name,
  versionInfo,
  externalRefs: purl && [
    { referenceCategory: "PACKAGE-MANAGER", referenceType: "PURL", referenceLocator: purl },
  ],
})
const relation = (spdxElementId, relationshipType, relatedSpdxElement) => ({
  spdxElementId,
  relationshipType,
  relatedSpdxElement,
})

const gitHubExport = {
  sbom: {
    spdxVersion: "SPDX-2.3",
    packages: [
      spdxPackage("root", "com.github.acme/app", "", "pkg:github/acme/app"),
      spdxPackage("a", "maven:org.acme:log", "2.9.0", "pkg:maven/org.acme/log@2.9.0"),
      spdxPackage("b", "pip:tool", "NOASSERTION", undefined),
    ],
    relationships: [relation("SPDXRef-DOCUMENT", "DESCRIBES", "root")],
  },
}

const npmSpdx = {
  spdxVersion: "SPDX-2.3",
  documentDescribes: ["app"],
  packages: [
    spdxPackage("app", "app", "1.0.0", "pkg:npm/app@1.0.0"),
    spdxPackage("ui", "@acme/ui", "2.0.0", "pkg:npm/%40acme/ui@2.0.0"),
    spdxPackage("pad", "pad", "1.3.0", "pkg:npm/pad@1.3.0"),
  ],
  relationships: [
    relation("ui", "DEV_DEPENDENCY_OF", "app"),
    relation("pad", "DEPENDENCY_OF", "ui"),
  ],
}

const component = (name, version) => ({
  "bom-ref": name,
  type: "library",
  name,
  version,
  purl: `pkg:npm/${name.replace("@", "%40")}@${version}`,
})
const npmCycloneDx = {
  bomFormat: "CycloneDX",
  metadata: { component: component("app", "1.0.0") },
  components: [
    { ...component("@acme/ui", "2.0.0"), components: [component("pad", "1.3.0")] },
    component("pad", "1.3.0"),
  ],
  dependencies: [
    { ref: "app", dependsOn: ["@acme/ui"] },
    { ref: "@acme/ui", dependsOn: ["pad"] },
  ],
}

let env, server: Server
beforeAll(async () => {
  env = newEmbedded()
  server = await serve(env)
  await server.data(SAVE_REPO, { input: repoJson(1) })
})

const manifests = async () => {
  const { githubRepo } = await server.data(`{ githubRepo(id: 1) { dependencySnapshot {
    manifests { path dependencies { items { ecosystem name version isDirect } } } } } }`)
  return githubRepo.dependencySnapshot.manifests.map(({ path, dependencies }) => [
    path,
    dependencies.items.map(Object.values),
  ])
}

it("makes one manifest of each file, without the described project", async () => {
  const files = [
    scratchFile("github.json", JSON.stringify(gitHubExport)),
    scratchFile("spdx.json", Buffer.from(`\ufeff${JSON.stringify(npmSpdx)}`, "utf16le")),
    scratchFile("cyclonedx.json", JSON.stringify(npmCycloneDx)),
  ]
  expect(await repodex(["import-sbom", "ACME/repo-1", ...files], env)).toMatchObject({
    status: 0,
    stderr: "",
  })

  const npm = [
    ["npm", "@acme/ui", "2.0.0", true],
    ["npm", "pad", "1.3.0", false],
  ]
  expect(await manifests()).toEqual([
    [
      files[0],
      [
        ["maven", "org.acme:log", "2.9.0", null],
        ["pypi", "tool", null, null],
      ],
    ],
    [files[1], npm],
    [files[2], npm],
  ])
})

it("reads a file of over 50 MB in a heap of 256 MB, and reports the entry that it skips", async () => {
  const properties = Array(50).fill({ name: "syft:cpe23", value: "é漢".repeat(12) })
  const components = Array.from({ length: 11_000 }, (_, index) => ({
    ...component(`part-${index}`, "1.0.0"),
    properties,
  }))
  const bom = { bomFormat: "CycloneDX", components: [{}, ...components] }
  const file = scratchFile("large.json", JSON.stringify(bom))
  const smallHeap = { ...env, NODE_OPTIONS: "--max-old-space-size=256" }
  expect(await repodexBuilt(["import-sbom", "acme/repo-1", file], smallHeap)).toEqual({
    status: 0,
    stdout: `${file}: 11000 dependencies\n`,
    stderr: `${file}: skipped components.0: name must not be blank\n`,
  })
})

it.each([
  ["acme/none", JSON.stringify(npmSpdx), /GitHub repo not found: acme\/none/],
  ["acme/repo-1", "<bom/>", /sbom\.json: has no components/],
  ["acme/repo-1", "{}", /sbom\.json: .*neither spdxVersion nor bomFormat/],
  [
    "acme/repo-1",
    '{"bomFormat":"CycloneDX","components":[{}]}',
    /sbom\.json: .*components\.0: name/,
  ],
])("changes nothing, and says why (case %#)", async (repo, content, message) => {
  await repodex(["import-sbom", "acme/repo-1", "-"], env, JSON.stringify(npmSpdx))
  const before = await manifests()
  const files = [
    scratchFile("good.json", JSON.stringify(gitHubExport)),
    scratchFile("sbom.json", content),
  ]
  expect(await repodex(["import-sbom", repo, ...files], env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  })
  expect(await manifests()).toEqual(before)
})
