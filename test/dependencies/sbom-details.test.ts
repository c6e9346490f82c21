import { describe, expect, it } from "vitest"
import { cycloneDx, library, readWholeSbom } from "../support/dependencies/read-sbom.ts"

const COMMIT = "1a2b".repeat(10)

const npm = (ref, rest = {}) => library(ref, `pkg:npm/${ref}@1.0.0`, rest)
const marked = (...texts) => ({
  properties: texts.map((text) => text.split("=")).map(([name, value]) => ({ name, value })),
})
const DEVELOPMENT = marked("cdx:npm:package:development=true")

/** Relationships are given as in tag-value, and each name in them is a package. */
const spdx2 = (relationships, details = {}) => {
  const triples = relationships.map((text) => text.split(" "))
  const names = new Set<string>([
    "root",
    ...Object.keys(details),
    ...triples.flatMap(([from, , to]) => [from, to]),
  ])
  return {
    spdxVersion: "SPDX-2.3",
    documentDescribes: ["root"],
    packages: [...names].map((name) => ({
      SPDXID: name,
      name,
      externalRefs: [{ referenceLocator: `pkg:npm/${name}@1.0.0` }],
      ...details[name],
    })),
    relationships: triples.map(([spdxElementId, relationshipType, relatedSpdxElement]) => ({
      spdxElementId,
      relationshipType,
      relatedSpdxElement,
    })),
  }
}

/** One field of each dependency, by its name. */
const read = async (field, content) => {
  const { dependencies } = await readWholeSbom(content)
  return Object.fromEntries(dependencies.map((each) => [each.name, each[field]]))
}

describe("edges", () => {
  it("join the merged entries, without loops, repeats or unknown ends", async () => {
    const components = [npm("saw"), npm("blade"), { ...npm("saw"), "bom-ref": "again" }]
    const graph = {
      root: ["saw"],
      saw: ["blade", "again", "lost"],
      again: ["blade"],
      blade: ["again", "root"],
    }
    expect((await readWholeSbom(cycloneDx({}, components, graph))).edges).toEqual([[1], [0]])
  })

  it("are empty if the file has none", async () => {
    expect((await readWholeSbom(cycloneDx({}, [npm("saw")]))).edges).toEqual([])
  })

  it("lead away from the project in the SPDX Maven plugin's output", async () => {
    const document = spdx2([
      "saw DYNAMIC_LINK root",
      "blade DYNAMIC_LINK saw",
      "root TEST_DEPENDENCY_OF lint",
    ])
    const creationInfo = { creators: ["Tool: spdx-maven-plugin"] }
    expect(await readWholeSbom({ ...document, creationInfo })).toMatchObject({
      dependencies: [{ scope: "RUNTIME" }, { scope: "RUNTIME" }, { scope: "DEVELOPMENT" }],
      edges: [[1], [], []],
    })
  })
})

describe("scope", () => {
  it.each([
    [{}, null],
    [{ scope: "optional" }, null],
    [{ scope: "required" }, "RUNTIME"],
    [{ scope: "excluded" }, "DEVELOPMENT"],
    [{ scope: "required", ...DEVELOPMENT }, "DEVELOPMENT"],
    [marked("cdx:npm:package:path=node_modules/saw"), "RUNTIME"],
    [marked("cdx:maven:package:test=true"), "DEVELOPMENT"],
    [marked("cdx:maven:package:test=false"), "RUNTIME"],
    [marked("cdx:maven:component_scope=test"), "DEVELOPMENT"],
    [marked("cdx:composer:package:isDevRequirement=true"), "DEVELOPMENT"],
    [marked("cdx:poetry:group=dev", "cdx:poetry:group=main"), "RUNTIME"],
  ])("follows CycloneDX's %j", async (rest, scope) => {
    expect(await read("scope", cycloneDx({}, [npm("saw", rest)]))).toEqual({ saw: scope })
  })

  it("is runtime for npm's other packages, if some are marked for development", async () => {
    const components = [npm("lint", DEVELOPMENT), npm("saw"), library("kit", "pkg:gem/kit@1")]
    expect(await read("scope", cycloneDx({}, components))).toEqual({
      lint: "DEVELOPMENT",
      saw: "RUNTIME",
      kit: null,
    })
  })

  it("is runtime for a version that is listed for both", async () => {
    const components = [npm("saw", DEVELOPMENT), { ...npm("saw"), "bom-ref": "again" }]
    expect(await read("scope", cycloneDx({}, components))).toEqual({ saw: "RUNTIME" })
  })

  it("is unknown for what a tool shares with a package of unknown scope", async () => {
    const components = [npm("lint", { scope: "excluded" }), npm("rules"), npm("saw"), npm("blade")]
    const graph = { root: ["lint", "saw"], lint: ["rules", "blade"], saw: ["blade"] }
    expect(await read("scope", cycloneDx({}, components, graph))).toEqual({
      lint: "DEVELOPMENT",
      rules: "DEVELOPMENT",
      saw: null,
      blade: null,
    })
  })

  it("passes down SPDX's relationships", async () => {
    const document = spdx2([
      "lint DEV_DEPENDENCY_OF root",
      "rules RUNTIME_DEPENDENCY_OF lint",
      "lint DEPENDS_ON blade",
      "root DEPENDS_ON saw",
      "saw DEPENDS_ON blade",
      "press BUILD_DEPENDENCY_OF root",
    ])
    expect(await read("scope", document)).toEqual({
      lint: "DEVELOPMENT",
      rules: "DEVELOPMENT",
      saw: "RUNTIME",
      blade: "RUNTIME",
      press: null,
    })
  })

  it("is unknown if SPDX has only plain relationships", async () => {
    expect(await read("scope", spdx2(["root DEPENDS_ON saw"]))).toEqual({ saw: null })
  })
})

describe("license", () => {
  it.each([
    [[], null],
    [[{ license: { id: "MIT", text: { content: "Permission is granted" } } }], "MIT"],
    [[{ license: { name: "Apache-2.0" } }], "Apache-2.0"],
    [[{ expression: "(MIT or ISC)" }], "MIT OR ISC"],
    [[{ expression: "MIT OR ISC" }, { license: { id: "Zlib" } }], "(MIT OR ISC) AND Zlib"],
    [
      [{ expression: "GPL-2.0+ WITH Classpath-exception-2.0" }],
      "GPL-2.0+ WITH Classpath-exception-2.0",
    ],
    [[{ license: { id: "MIT" } }, { license: { name: "See the file" } }], null],
    [[{ license: { url: "https://example.com/terms" } }], null],
  ])("follows CycloneDX's %j", async (licenses, license) => {
    expect(await read("license", cycloneDx({}, [npm("saw", { licenses })]))).toEqual({
      saw: license,
    })
  })

  it("is SPDX's concluded one, or else the declared one", async () => {
    const document = spdx2([], {
      saw: { licenseConcluded: "MIT", licenseDeclared: "MIT OR ISC" },
      axe: { licenseConcluded: "NOASSERTION", licenseDeclared: "ISC" },
      awl: { licenseDeclared: "NONE" },
    })
    expect(await read("license", document)).toEqual({ saw: "MIT", axe: "ISC", awl: null })
  })
})

describe("sourcePath", () => {
  it.each([
    [marked("syft:location:0:path=/web/yarn.lock"), "web/yarn.lock"],
    [marked("syft:location:0:path=\\web\\yarn.lock"), "web/yarn.lock"],
    [marked("aquasecurity:trivy:FilePath=lib/saw.jar"), "lib/saw.jar"],
    [marked("SrcFile=web/yarn.lock"), "web/yarn.lock"],
    [{}, null],
  ])("follows CycloneDX's %j", async (rest, path) => {
    expect(await read("sourcePath", cycloneDx({}, [npm("saw", rest)]))).toEqual({ saw: path })
  })

  it("follows SPDX's source information", async () => {
    const document = spdx2([], {
      saw: { sourceInfo: "package found in: web/yarn.lock" },
      axe: { sourceInfo: "acquired package info from DPKG DB: /var/status, /usr/copyright" },
      awl: { sourceInfo: "built by hand" },
    })
    expect(await read("sourcePath", document)).toEqual({
      saw: "web/yarn.lock",
      axe: "var/status",
      awl: null,
    })
  })

  it("lists a version once for each file, with the edges of that file", async () => {
    const lock = (ref) => ({
      "bom-ref": ref,
      type: "application",
      name: `${ref}/package-lock.json`,
      ...marked("aquasecurity:trivy:Class=lang-pkgs"),
    })
    const components = [lock("a"), lock("b"), npm("saw"), npm("blade")]
    const graph = { a: ["saw"], b: ["saw"], saw: ["blade"] }
    expect(await readWholeSbom(cycloneDx({}, components, graph))).toMatchObject({
      dependencies: [
        { name: "saw", sourcePath: "a/package-lock.json" },
        { name: "saw", sourcePath: "b/package-lock.json" },
        { name: "blade", sourcePath: "a/package-lock.json" },
        { name: "blade", sourcePath: "b/package-lock.json" },
      ],
      edges: [[2], [3], [], []],
    })
  })

  it("is left out if it cannot be stored, and its package is kept", async () => {
    const bom = cycloneDx({}, [npm("saw", marked(`SrcFile=${"p".repeat(1025)}`))])
    expect(await readWholeSbom(bom)).toMatchObject({
      dependencies: [{ name: "saw", sourcePath: null }],
      warnings: [expect.stringMatching(/skipped a file's path/)],
    })
  })
})

const GIT = "git+https://git.example.com/saw.git"
const withQualifier = (key, value) => ({
  purl: `pkg:npm/saw@1.0.0?${key}=${encodeURIComponent(value)}`,
})
const downloadedFrom = (url) => ({ externalReferences: [{ type: "distribution", url }] })
const CARGO_LOCK = {
  purl: "pkg:cargo/saw@1.0.0",
  ...marked("syft:package:metadataType=rust-cargo-lock-entry"),
}

it.each([
  [withQualifier("vcs_url", `${GIT}#${COMMIT}`), false],
  [withQualifier("download_url", "file://../saw"), false],
  [downloadedFrom(`${GIT}#${COMMIT}`), false],
  [marked("cdx:npm:isLink=true"), false],
  [marked("aquasecurity:trivy:PkgID=saw@file:saw.tgz"), false],
  [CARGO_LOCK, false],
  [{ ...CARGO_LOCK, ...downloadedFrom("registry+https://index.example.com") }, true],
  [withQualifier("vcs_url", GIT), true],
  [withQualifier("download_url", "https://mirror.example.com/saw.tgz"), true],
  [{ externalReferences: [{ type: "vcs", url: `${GIT}#${COMMIT}` }] }, true],
  [{ purl: "pkg:golang/saw@v1.0.0", ...downloadedFrom(`${GIT}#${COMMIT}`) }, true],
  [marked("cdx:npm:package:private=false"), true],
])("tells from %j whether a package is the registry's", async (rest, saw) => {
  expect(await read("isFromRegistry", cycloneDx({}, [npm("saw", rest)]))).toEqual({ saw })
})

it.each([
  [{ version: COMMIT }, COMMIT],
  [{ purl: `pkg:github/acme/shop@${COMMIT}` }, COMMIT],
  [{ externalReferences: [{ type: "vcs", url: `${GIT}#${COMMIT}` }] }, COMMIT],
  [{ version: "main" }, null],
  [{ version: `sha256:${"ab".repeat(32)}` }, null],
  [{ version: "f".repeat(40), purl: `pkg:github/acme/shop@${COMMIT}` }, null],
])("takes the commit from the project's %j", async (root, commitSha) => {
  expect(await readWholeSbom(cycloneDx(root, [npm("saw")]))).toMatchObject({ commitSha })
})

const XML = `<bom>
  <metadata><component><version>${COMMIT}</version></component></metadata>
  <components><component>
    <purl>pkg:npm/saw@1.0.0</purl>
    <scope>excluded</scope>
    <licenses><license><id>MIT</id></license><expression>ISC</expression></licenses>
    <externalReferences><reference type="distribution"><url>${GIT}#${COMMIT}</url></reference></externalReferences>
    <properties><property name="syft:location:0:path">/yarn.lock</property></properties>
  </component></components>
</bom>`

const TAG_VALUE = `SPDXVersion: SPDX-2.3
  PackageName: shop
  SPDXID: shop
  PackageDownloadLocation: ${GIT}@${COMMIT}
  PackageName: saw
  SPDXID: saw
  PackageLicenseDeclared: (MIT AND ISC)
  PackageSourceInfo: <text>package found in: yarn.lock</text>
  PackageDownloadLocation: ${GIT}#${COMMIT}
  ExternalRef: PACKAGE-MANAGER purl pkg:npm/saw@1.0.0
  Relationship: SPDXRef-DOCUMENT DESCRIBES shop
  Relationship: saw TEST_DEPENDENCY_OF shop`

const SPDX_3 = {
  "@graph": [
    { type: "software_Sbom", rootElement: ["shop"] },
    { type: "software_Package", spdxId: "shop", software_packageVersion: COMMIT },
    {
      type: "software_Package",
      spdxId: "saw",
      software_packageUrl: "pkg:npm/saw@1.0.0",
      software_sourceInfo: "package found in: yarn.lock",
      software_downloadLocation: `${GIT}#${COMMIT}`,
    },
    {
      type: "simplelicensing_LicenseExpression",
      spdxId: "mit",
      simplelicensing_licenseExpression: "MIT",
    },
    {
      type: "Relationship",
      relationshipType: "hasDeclaredLicense",
      from: "saw",
      to: ["mit", "https://spdx.org/licenses/ISC"],
    },
    {
      type: "LifecycleScopedRelationship",
      relationshipType: "dependsOn",
      scope: "test",
      from: "shop",
      to: ["saw"],
    },
  ],
}

it.each([
  ["XML", XML],
  ["tag-value", TAG_VALUE],
  ["SPDX 3", SPDX_3],
])("reads the same details from %s", async (_, content) => {
  expect(await readWholeSbom(content)).toMatchObject({
    commitSha: COMMIT,
    dependencies: [
      {
        scope: "DEVELOPMENT",
        license: "MIT AND ISC",
        sourcePath: "yarn.lock",
        isFromRegistry: false,
      },
    ],
    warnings: [],
  })
})
