import { describe, expect, it } from "vitest"
import { cycloneDx, library, listing, readSbom } from "../support/dependencies/read-sbom.ts"

const maven = (ref, qualifiers = "", group = "org.parts", version = "2.0") =>
  library(ref, `pkg:maven/${group}/${ref}@${version}${qualifiers}`, { group, version })
const own = (ref, qualifiers = "") => maven(ref, qualifiers, "com.acme", "1.0")

const PARTS = [maven("saw"), maven("blade")]
const saw = (isDirect) => ["maven", "org.parts:saw", "2.0", isDirect]
const blade = (isDirect) => ["maven", "org.parts:blade", "2.0", isDirect]
const SAW_AND_BLADE = listing(saw(true), blade(false))

/** Packages are given as components, and relationships as in tag-value. */
const spdx = (tool, components, relationships) => ({
  spdxVersion: "SPDX-2.3",
  creationInfo: { creators: [`Tool: ${tool}`] },
  packages: components.map(({ "bom-ref": ref, name, version, purl }) => ({
    SPDXID: ref ?? name,
    name,
    versionInfo: version,
    externalRefs: purl && [{ referenceLocator: "cpe:2.3:a:x" }, { referenceLocator: purl }],
  })),
  relationships: ["DOCUMENT DESCRIBES root", ...relationships].map((text) => {
    const [spdxElementId, relationshipType, relatedSpdxElement] = text.split(" ")
    return { spdxElementId, relationshipType, relatedSpdxElement }
  }),
})
const ROOT = { name: "root" }

describe("Trivy", () => {
  const target = (name) => ({
    "bom-ref": name,
    type: "application",
    name,
    properties: [{ name: "aquasecurity:trivy:Class", value: "lang-pkgs" }],
  })

  it.each([
    ["a POM", "pom.xml", own("shop"), ["shop"]],
    ["a POM, as early versions did", "api/pom.xml", own("shop"), ["saw", "shop"]],
    ["a Go module", "go.mod", library("shop", "pkg:golang/acme.test/shop"), ["shop"]],
  ])("puts the project's own package under %s", async (_, path, project, children) => {
    const graph = { root: [path], [path]: children, shop: ["saw"], saw: ["blade"] }
    expect(await readSbom(cycloneDx({}, [target(path), project, ...PARTS], graph))).toEqual(
      SAW_AND_BLADE,
    )
  })

  it("lists a module under its own POM and again under its parent's", async () => {
    const again = { ...own("api"), "bom-ref": "again" }
    const components = [target("pom.xml"), target("api/pom.xml"), own("shop"), own("api"), again]
    const graph = {
      "pom.xml": ["shop"],
      shop: ["again"],
      "api/pom.xml": ["api"],
      api: ["saw"],
      saw: ["blade"],
    }
    expect(await readSbom(cycloneDx({}, [...components, ...PARTS], graph))).toEqual(SAW_AND_BLADE)
  })

  const madeBy = (version, bom) => ({
    ...bom,
    metadata: { ...bom.metadata, tools: { components: [{ name: "trivy", version }] } },
  })
  const unnamed = {
    "bom-ref": "unnamed",
    name: "",
    properties: [{ name: "aquasecurity:trivy:PkgType" }],
  }
  const app = library("shop", "pkg:npm/shop")
  const member = (ref) => library(ref, `pkg:npm/${ref}@0.0.0`)

  it.each([
    ["a Yarn project without a version", "web/yarn.lock", [app], { lock: ["shop"], shop: ["saw"] }],
    [
      "a Yarn project without a name",
      "yarn.lock",
      [unnamed],
      { lock: ["unnamed"], unnamed: ["saw"] },
    ],
    [
      "Yarn workspaces",
      "yarn.lock",
      [app, member("ui")],
      { lock: ["shop"], shop: ["ui"], ui: ["saw"] },
    ],
    [
      "a virtual Cargo workspace",
      "Cargo.lock",
      [unnamed, own("a"), own("b")],
      { lock: ["unnamed"], unnamed: ["a", "b"], b: ["saw"] },
    ],
    [
      "a Cargo workspace with a root",
      "Cargo.lock",
      [own("a"), own("b")],
      { lock: ["a", "b"], b: ["saw"] },
    ],
  ])("lists the own packages of %s", async (_, path, project, graph) => {
    const components = [{ ...target(path), "bom-ref": "lock" }, ...project, ...PARTS]
    const bom = cycloneDx({}, components, { ...graph, saw: ["blade"] })
    expect(await readSbom(madeBy("0.65.0", bom))).toEqual(SAW_AND_BLADE)
  })

  it("listed no Yarn project before 0.62", async () => {
    const bom = cycloneDx({}, [target("yarn.lock"), ...PARTS], {
      "yarn.lock": ["saw"],
      saw: ["blade"],
    })
    expect(await readSbom(madeBy("0.61.1", bom))).toEqual(SAW_AND_BLADE)
  })

  it("puts a stale entry beside a Yarn project, which is then chosen with a warning", async () => {
    const graph = { "yarn.lock": ["stale", "shop"], shop: ["saw"], saw: ["blade"] }
    const bom = cycloneDx({}, [target("yarn.lock"), own("shop"), ...PARTS, maven("stale")], graph)
    expect(await readSbom(madeBy("0.65.0", bom))).toEqual({
      dependencies: [saw(true), blade(false), ["maven", "org.parts:stale", "2.0", null]],
      warnings: [expect.stringMatching(/took com.acme:shop@1.0 for the project of yarn.lock/)],
    })
  })

  it("writes a Yarn project like a lone yarn.lock's only top-level package, so a warning names it", async () => {
    const graph = { "yarn.lock": ["axe"], axe: ["saw"], saw: ["blade"] }
    const axe = library("axe", "pkg:npm/axe@4.1.0")
    const bom = cycloneDx({}, [target("yarn.lock"), axe, ...PARTS], graph)
    expect(await readSbom(madeBy("0.65.0", bom))).toEqual({
      ...SAW_AND_BLADE,
      warnings: [
        expect.stringMatching(/took axe@4.1.0 for the project of yarn.lock and left it out/),
      ],
    })
  })

  it("lists no project for a yarn.lock by itself", async () => {
    const graph = { "yarn.lock": ["saw", "axe"], saw: ["blade"] }
    const bom = cycloneDx({}, [target("yarn.lock"), ...PARTS, maven("axe")], graph)
    expect(await readSbom(madeBy("0.65.0", bom))).toEqual(
      listing(saw(true), blade(false), ["maven", "org.parts:axe", "2.0", true]),
    )
  })

  it("gives a workspace without a name no PackageName in tag-value", async () => {
    const text = `SPDXVersion: SPDX-2.3
      Creator: Tool: trivy-0.65.0
      PackageName: Cargo.lock
      SPDXID: SPDXRef-Application-1
      SPDXID: SPDXRef-Package-2
      PackageName: member
      SPDXID: SPDXRef-Package-3
      PackageName: saw
      SPDXID: SPDXRef-Package-4
      Relationship: SPDXRef-Application-1 CONTAINS SPDXRef-Package-2
      Relationship: SPDXRef-Package-2 DEPENDS_ON SPDXRef-Package-3
      Relationship: SPDXRef-Package-3 DEPENDS_ON SPDXRef-Package-4`
    expect(await readSbom(text)).toEqual(listing(["generic", "saw", null, true]))
  })

  it("has a lock file contain its direct dependencies in SPDX", async () => {
    const lock = "SPDXRef-Application-18fc"
    const packages = [ROOT, { "bom-ref": lock, name: "gradle.lockfile" }, ...PARTS]
    const relationships = [`root CONTAINS ${lock}`, `${lock} CONTAINS saw`, "saw DEPENDS_ON blade"]
    expect(await readSbom(spdx("trivy", packages, relationships))).toEqual(SAW_AND_BLADE)
  })
})

it("does not take all that Syft's root contains for direct", async () => {
  const relationships = ["root CONTAINS saw", "root CONTAINS blade", "blade DEPENDENCY_OF saw"]
  expect(await readSbom(spdx("syft", [ROOT, ...PARTS], relationships))).toEqual(
    listing(saw(null), blade(null)),
  )
})

describe("modules", () => {
  const graph = { root: ["api"], api: ["saw"], saw: ["blade"] }

  it.each([
    ["the Maven plugin", own("root", "?type=pom"), [own("api", "?type=jar")]],
    ["the Gradle plugin", {}, [own("api", "?project_path=%3Aapi")]],
    ["cdxgen", { components: [{ ...own("api"), type: "application" }] }, []],
    ["cdxgen, as libraries", { ...own("root"), components: [own("api")] }, [own("api")]],
  ])("are part of the project in the output of %s", async (_, root, modules) => {
    expect(await readSbom(cycloneDx(root, [...modules, ...PARTS], graph))).toEqual(SAW_AND_BLADE)
  })

  it("are not assumed where a jar uses a library of its own group", async () => {
    const bom = cycloneDx(own("root", "?type=jar"), [own("api"), ...PARTS], graph)
    expect(await readSbom(bom)).toEqual(
      listing(["maven", "com.acme:api", "1.0", true], saw(false), blade(false)),
    )
  })

  it("are the packages without a URL in the output of the SPDX Gradle plugin", async () => {
    const relationships = ["root DEPENDS_ON api", "api DEPENDS_ON saw", "saw DEPENDS_ON blade"]
    const document = spdx("spdx-gradle-plugin", [ROOT, { name: "api" }, ...PARTS], relationships)
    expect(await readSbom(document)).toEqual(SAW_AND_BLADE)
  })
})

it.each([
  ["container", "npm"],
  ["application", "deb"],
])("keeps an application installed in the described %s by %s", async (type, ecosystem) => {
  const components = [{ type: "application", purl: `pkg:${ecosystem}/proxy@1.18.0` }]
  expect(await readSbom(cycloneDx({ type, components }, []))).toEqual(
    listing([ecosystem, "proxy", "1.18.0", null]),
  )
})

it("keeps the libraries nested in the described component", async () => {
  const bom = cycloneDx({ components: PARTS }, [], { root: ["saw"], saw: ["blade"] })
  expect(await readSbom({ ...bom, components: undefined })).toEqual(SAW_AND_BLADE)
})

it.each([
  ["root DYNAMIC_LINK saw", "saw DYNAMIC_LINK blade"],
  ["saw TEST_DEPENDENCY_OF root", "blade TEST_DEPENDENCY_OF saw"],
  ["root TEST_DEPENDENCY_OF saw", "saw TEST_DEPENDENCY_OF blade"],
  ["root OTHER saw", "saw OPTIONAL_COMPONENT_OF blade"],
])("follows the SPDX Maven plugin's %s", async (...relationships) => {
  expect(await readSbom(spdx("spdx-maven-plugin", [ROOT, ...PARTS], relationships))).toEqual(
    SAW_AND_BLADE,
  )
})

it("tells a described project from the described packages that it uses", async () => {
  const relationships = [
    "DOCUMENT DESCRIBES saw",
    "DOCUMENT DESCRIBES blade",
    "root STATIC_LINK saw",
    "saw DEPENDS_ON blade",
  ]
  expect(await readSbom(spdx("any", [ROOT, ...PARTS], relationships))).toEqual(SAW_AND_BLADE)
})

it.each([
  [{ purl: "pkg:rpm/centos/bash@4.2-31", version: "4.2" }, "rpm", "centos/bash", "4.2-31"],
  [{ purl: "pkg:rpm/centos/ssl@1.0?epoch=1", version: "1:1.0" }, "rpm", "centos/ssl", "1:1.0"],
  [{ purl: "pkg:oci/base@sha256%3Aab", version: "3.19" }, "oci", "base", "3.19"],
  [{ purl: "pkg:npm/saw", version: "UNKNOWN" }, "npm", "saw", null],
  [{ purl: "pkg:swift/acme.test/kit" }, "swift", "acme.test/kit", null],
  [{ purl: "pkg://maven/org.parts/saw@2.0" }, "maven", "org.parts:saw", "2.0"],
  [
    { purl: "pkg:golang/a.io/b/c@v2.0.0#v2", name: "a.io/b/c/v2" },
    "golang",
    "a.io/b/c/v2",
    "v2.0.0",
  ],
  [{ "bom-ref": "pkg:npm/saw@2.1.0", name: "A saw" }, "npm", "saw", "2.1.0"],
  [{ purl: "pkg:npm/Saw@2.1.0", name: "saw" }, "npm", "Saw", "2.1.0"],
  [{ purl: "pkg:npm/%40acme/saw@2.1.0", group: "@acme", name: "SAW" }, "npm", "@acme/SAW", "2.1.0"],
  [
    {
      purl: "pkg:npm/saw@2.1.0",
      properties: [{ name: "aquasecurity:trivy:PkgID", value: "Saw@2.1.0" }],
    },
    "npm",
    "Saw",
    "2.1.0",
  ],
  [{ purl: "pkg:github/acme/prune@v2#setup" }, "githubactions", "acme/prune/setup", "v2"],
  [
    { purl: "pkg:swift/acme.test/tools/Kit.git/kit@1.0.0" },
    "swift",
    "acme.test/tools/Kit",
    "1.0.0",
  ],
  [{ group: "@acme", name: " ui ", version: 2 }, "generic", "@acme/ui", "2"],
])("identifies %j", async (component, ...expected) => {
  expect(await readSbom(cycloneDx({}, [component]))).toEqual(listing([...expected, null]))
})

it("does not take a Maven group for an ecosystem", async () => {
  expect(await readSbom(spdx("any", [{ name: "junit:junit" }, { name: "pip:tool" }], []))).toEqual(
    listing(["generic", "junit:junit", null, null], ["pypi", "tool", null, null]),
  )
})
