import { Result } from "effect"
import { expect, it, vi } from "vitest"
import { checkTotalSize } from "../../src/domain/dependencies/sbom-files.ts"
import { MemoryBudget } from "../../src/infrastructure/files/dependencies/memory-budget.ts"
import { SbomParser } from "../../src/infrastructure/files/dependencies/sbom-parser.ts"
import { cycloneDx, library, readSbom, readWholeSbom } from "../support/dependencies/read-sbom.ts"

const MEGABYTE = 2 ** 20

it.each([
  ["deep JSON", '{"components":['.repeat(10_000), /limit of 200 levels/],
  ["deep XML", `<bom>${"<components><component>".repeat(10_000)}`, /limit of 200 levels/],
  ["a long XML text", `<bom><![CDATA[${"x".repeat(5 * MEGABYTE)}`, /limit of 4 MB/],
  ["long open XML tags", `<bom a="${"x".repeat(MEGABYTE)}">`.repeat(5), /limit of 4 MB/],
  ["a long line", "x".repeat(5 * MEGABYTE), /limit of 4 MB/],
  ["millions of entries", `{"components":[${"{},".repeat(2 * MEGABYTE)}`, /limit of 144 MB/],
])("refuses %s", async (_, content, message) => {
  expect(await readSbom(content)).toEqual({ error: expect.stringMatching(message) })
})

const WITHOUT_DETAILS = [expect.stringMatching(/too large to keep edges.*only its packages/)]

it("does not count details towards the limit on a file's packages", () => {
  const chargesFor = (details) => {
    const budget = new MemoryBudget()
    const charges = vi.spyOn(budget, "chargeFor")
    const packages = [{ name: "saw", ...details }]
    new SbomParser(budget).write(JSON.stringify({ packages }))
    return charges.mock.calls
  }
  const details = { licenseDeclared: "MIT", sourceInfo: "a", annotations: [{ comment: "b" }] }
  expect(chargesFor(details)).toEqual(chargesFor({}))
})

it("keeps the packages of a file whose details do not fit in memory", async () => {
  // Each of the edges would be followed once for each of the files.
  const properties = Array.from({ length: 2000 }, (_, n) => ({ name: "SrcFile", value: `${n}` }))
  const saw = library("saw", "pkg:npm/saw@1", { properties, licenses: [{ expression: "MIT" }] })
  const graph = { root: ["saw"], saw: Array(2000).fill("blade") }
  const bom = cycloneDx({}, [saw, library("blade", "pkg:npm/blade@1")], graph)
  expect(await readWholeSbom(bom)).toMatchObject({
    dependencies: [
      { name: "saw", isDirect: true, license: null, sourcePath: null },
      { name: "blade", isDirect: false },
    ],
    edges: [],
    warnings: WITHOUT_DETAILS,
  })
})

it("keeps the packages of a file whose details are more than an import can save", async () => {
  const properties = Array.from({ length: 250 }, (_, n) => ({
    name: "SrcFile",
    value: `${n}`.padEnd(250, "p"),
  }))
  const components = Array.from({ length: 150 }, (_, n) =>
    library(`${n}`, `pkg:npm/${`${n}`.padEnd(200, "n")}@1`, { properties }),
  )
  const { dependencies, warnings } = await readWholeSbom(cycloneDx({}, components))
  expect(dependencies).toHaveLength(150)
  expect(warnings).toEqual(WITHOUT_DETAILS)
})

it("refuses an endless text", () => {
  const parser = new SbomParser(new MemoryBudget())
  const blank = " ".repeat(MEGABYTE)
  for (let count = 0; count < 256; count++) parser.write(blank)
  expect(() => parser.write(" ")).toThrow(/limit of 256 MB/)
})

it.each([
  [50_000, {}, 0, /^b: .*limit of 100000 dependencies/],
  [10_000, { name: "n".repeat(747) }, 0, /^b: .*limit of 15000000 characters/],
  [10_000, { license: "l".repeat(372), sourcePath: "p".repeat(372) }, 0, /15000000 characters/],
  [10_000, {}, 50, /^b: .*limit of 1000000 edges/],
])("bounds all the files of an import together (%#)", (half, fields, needs, message) => {
  const dependency = {
    ecosystem: "npm",
    name: "saw",
    version: null,
    license: null,
    sourcePath: null,
  }
  const file = (path, count) => ({
    path,
    dependencies: Array(count).fill({ ...dependency, ...fields }),
    edges: Array(count).fill(Array(needs).fill(0)),
    commitSha: null,
    warnings: [],
  })
  expect(checkTotalSize([file("a", half), file("b", half)])).toEqual(Result.void)
  expect(checkTotalSize([file("a", half), file("b", half + 1)])).toMatchObject({
    failure: { message: expect.stringMatching(message) },
  })
})
