import { readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { gzipSync } from "node:zlib"
import { describe, expect, it } from "vitest"
import {
  cycloneDx,
  library,
  listing,
  readSbom,
  readSbomAt,
} from "../support/dependencies/read-sbom.ts"

const fixture = (name) => fileURLToPath(new URL(`../fixtures/sboms/${name}`, import.meta.url))
const textOf = (name) => readFileSync(fixture(name), "utf8")

const saw = (isDirect) => ["npm", "saw", "2.1.0", isDirect]
const blade = (isDirect) => ["npm", "blade", "1.0.3", isDirect]
const SAW_AND_BLADE = listing(saw(true), blade(false))

it.each([
  ["sbom-file-with-purl.cdx.json", listing(["maven", "org.example:mulch", "3.4.0", null])],
  ["sbom-describes-all.spdx.json", listing(saw(null), blade(null))],
  ["sbom-go-version.cdx.json", listing(["golang", "stdlib", "1.22.3", null])],
  ["sbom-lockfile-node.cdx.json", SAW_AND_BLADE],
  ["sbom-root-is-a-file.cdx.json", SAW_AND_BLADE],
  ["sbom-root-not-in-graph.cdx.json", listing(saw(null), blade(null))],
  ["sbom-group-no-purl.cdx.json", listing(["generic", "org.example:mulch", "3.4.0", null])],
  ["sbom-no-components.cdx.json", { error: expect.stringMatching(/^FILE: has no components/) }],
  [
    "sbom-blank-name.cdx.json",
    { dependencies: [saw(null)], warnings: ["FILE: skipped components.1: name must not be blank"] },
  ],
  ["sbom-nameless-root.cdx.json", listing(saw(null), blade(null))],
  ["sbom.cdx.xml", SAW_AND_BLADE],
  ["sbom-tag-value.spdx", SAW_AND_BLADE],
  ["sbom.spdx3.json", SAW_AND_BLADE],
  ["sbom-statement.json", SAW_AND_BLADE],
  ["sbom-envelope.jsonl", SAW_AND_BLADE],
])("reads %s", async (name, expected) => {
  expect(await readSbomAt(fixture(name))).toEqual(expected)
})

describe("attestations", () => {
  const statement = JSON.parse(textOf("sbom-statement.json"))
  const envelope = (json) => ({ payload: Buffer.from(JSON.stringify(json)).toString("base64") })
  const lines = (...values) => values.map((value) => JSON.stringify(value)).join("\n")
  const provenance = envelope({ predicate: { buildDefinition: { name: "build" } } })
  const vex = { predicate: JSON.parse(textOf("sbom-no-components.cdx.json")) }

  it.each([
    ["a Sigstore bundle", { dsseEnvelope: envelope(statement) }],
    ["GitHub's list", { attestations: [{ bundle: { dsseEnvelope: envelope(statement) } }] }],
    ["Cosign's wrapper", envelope({ predicate: { Data: statement.predicate } })],
    ["tag-value as a predicate", envelope({ predicate: textOf("sbom-tag-value.spdx") })],
    ["lines of other kinds", lines(provenance, vex, envelope(statement))],
    ["a long payload", envelope({ note: "é".repeat(200_000), ...statement })],
  ])("finds the SBOM in %s", async (_, content) => {
    expect(await readSbom(content)).toEqual(SAW_AND_BLADE)
  })

  it("merges several SBOMs, each with its own references", async () => {
    const other = cycloneDx({}, [library("app", "pkg:npm/blade@1.0.3")], { root: ["app"] })
    expect(await readSbom(lines(statement, { predicate: other }))).toEqual(
      listing(saw(true), blade(true)),
    )
  })

  it("skips an envelope that cannot be read, and says so", async () => {
    expect(await readSbom(lines({ payload: btoa("not json") }, envelope(statement)))).toEqual({
      ...SAW_AND_BLADE,
      warnings: [expect.stringMatching(/^FILE: skipped an attestation: its "payload"/)],
    })
  })

  it("refuses attestations without an SBOM", async () => {
    expect(await readSbom(provenance)).toEqual({ error: expect.stringMatching(/holds no SBOM/) })
  })
})

it("reads only the components of XML, under any prefix", async () => {
  const xml = `
    <c:bom xmlns:c="http://cyclonedx.org/schema/bom/1.6">
      <c:metadata>
        <c:tools><c:components><c:component><c:name>tool</c:name></c:component></c:components></c:tools>
        <c:component bom-ref="app"/>
      </c:metadata>
      <c:components>
        <c:component type="application" bom-ref="lock"><c:name>yarn.lock</c:name>
          <c:properties><c:property name="aquasecurity:trivy:Type">yarn</c:property></c:properties>
        </c:component>
        <c:component bom-ref="saw">
          <c:supplier><c:name>Acme</c:name></c:supplier>
          <c:name> R&amp;<![CDATA[D]]> </c:name>
          <c:pedigree><c:ancestors><c:component><c:name>old</c:name></c:component></c:ancestors></c:pedigree>
          <c:components><c:component><c:purl>pkg:npm/blade@1.0.3</c:purl></c:component></c:components>
        </c:component>
      </c:components>
      <c:dependencies><c:dependency ref="app"><c:dependency ref="lock">
        <c:dependency ref="saw"><c:dependency ref="pkg:npm/blade@1.0.3"/></c:dependency>
      </c:dependency></c:dependency></c:dependencies>
    </c:bom>`
  expect(await readSbom(xml)).toEqual(listing(["generic", "R&D", null, true], blade(false)))
})

it("takes no tag-value tag from a text, a comment or a file's section", async () => {
  const text = [
    "SPDXVersion: SPDX-2.3",
    "PackageName: <text>saw</text>",
    "PackageComment: <text>It was",
    "PackageName: axe",
    "</text>",
    "# PackageVersion: 9",
    "FileName: ./saw.js",
    "SPDXID: SPDXRef-file",
    "Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-file",
  ].join("\r\n")
  expect(await readSbom(text)).toEqual(listing(["generic", "saw", null, null]))
})

it("takes a package URL from SPDX 3's external identifiers", async () => {
  const externalIdentifier = [{ identifier: "cpe:2.3:a:saw" }, { identifier: "pkg:npm/saw@2.1.0" }]
  const graph = [{ type: "software_Package", name: "A saw", externalIdentifier }]
  expect(await readSbom({ "@graph": graph })).toEqual(listing(saw(null)))
})

it("reads a relationship's type in any spelling", async () => {
  const text = textOf("sbom.spdx3.json").replaceAll("dependsOn", " DEPENDS_ON")
  expect(await readSbom(text)).toEqual(SAW_AND_BLADE)
})

describe("bad entries", () => {
  it("cost only themselves", async () => {
    const components = [
      null,
      { name: ["x"], components: [library("saw", "pkg:npm/saw@2.1.0")] },
      { name: "n".repeat(513) },
      { name: "blade", purl: "npm/blade" },
    ]
    const bom = cycloneDx({}, components, { root: ["saw"] })
    expect(await readSbom({ ...bom, dependencies: [{}, ...bom.dependencies] })).toEqual({
      dependencies: [saw(true), ["generic", "blade", null, null]],
      warnings: [
        "FILE: skipped dependencies.0: ref: Missing key",
        expect.stringMatching(/^FILE: skipped components\.0: Expected object/),
        expect.stringMatching(/^FILE: skipped components\.1: name: Expected string/),
        "FILE: skipped components.2: name must be at most 512 characters, but was 513",
        "FILE: components.3 has an invalid package URL, so its name was used",
      ],
    })
  })

  it("are counted once they are many", async () => {
    const packages = [{ name: "saw" }, ...Array(25).fill({})]
    const { warnings } = await readSbom({ spdxVersion: "SPDX-2.3", packages })
    expect(warnings.slice(19)).toEqual([
      "FILE: skipped packages.20: name must not be blank",
      "FILE: and 5 more warnings",
    ])
  })
})

it.each([
  ["CycloneDX", cycloneDx({}, [])],
  ["a clean scan", { ...cycloneDx({}, []), vulnerabilities: [] }],
  ["XML", "<bom><components/></bom>"],
  ["SPDX", { spdxVersion: "SPDX-2.3", documentDescribes: ["a"], packages: [{ SPDXID: "a" }] }],
])("reads a project without dependencies in %s, and says so", async (_, content) => {
  expect(await readSbom(content)).toEqual({
    dependencies: [],
    warnings: [expect.stringMatching(/its manifest is empty/)],
  })
})

it("warns of a guessed encoding", async () => {
  const bytes = Buffer.from(JSON.stringify(cycloneDx({}, [{ name: "scié" }])), "latin1")
  expect(await readSbom(bytes)).toEqual({
    dependencies: [["generic", "scié", null, null]],
    warnings: [expect.stringMatching(/^FILE: is not UTF-8/)],
  })
})

it.each([
  [" \n", /is empty/],
  [cycloneDx({}, [{ type: "file", name: "README.md" }]), /none of them is a dependency/],
  [cycloneDx({}, [{}]), /none of them is a dependency; skipped components\.0/],
  [{ spdxVersion: "SPDX-2.3", files: [] }, /has no packages/],
  [{ "@graph": [{ type: "Person" }] }, /has no packages/],
  [{ ...cycloneDx({}, []), vulnerabilities: [{ id: "CVE-2020-1" }] }, /has no components/],
  ["<bom><vulnerabilities/></bom>", /has no components/],
  [Buffer.from('["\x95\\"]\n', "latin1"), /is not valid JSON.*; is not UTF-8/],
  ["<rdf:RDF/>", /is XML, but not CycloneDX/],
  [textOf("sbom.cdx.xml").slice(0, -20), /is not valid XML/],
  ['<!DOCTYPE bom [<!ENTITY a "b">]><bom>&a;</bom>', /is not valid XML.*entity/],
  [textOf("sbom-statement.json").slice(0, -20), /cut off/],
  ['\n{\n"a": 1,}', /is not valid JSON: unexpected "}" on line 3/],
  ["SPDXVersion: SPDX-2.3\nPackageName: a\nPackageComment: <text>b", /cut off/],
  ["spdxVersion: SPDX-2.3\n", /is neither JSON, XML nor SPDX tag-value/],
  [{ payload: btoa('{"predicate":') }, /its "payload" is JSON that is cut off/],
])("refuses a file that it cannot trust (%#)", async (content, message) => {
  expect(await readSbom(content)).toEqual({ error: expect.stringMatching(message) })
})

it("reads a packed SBOM", async () => {
  const bom = cycloneDx({}, [library("saw", "pkg:npm/saw@2.1.0")])
  expect(await readSbom(gzipSync(JSON.stringify(bom)))).toEqual(
    listing(["npm", "saw", "2.1.0", null]),
  )
})
