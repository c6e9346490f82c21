import { Result } from "effect"
import { expect, it } from "vitest"
import { checkTotalSize } from "../../src/domain/dependencies/sbom-files.ts"
import { MemoryBudget } from "../../src/infrastructure/files/dependencies/memory-budget.ts"
import { SbomParser } from "../../src/infrastructure/files/dependencies/sbom-parser.ts"
import { readSbom } from "../support/dependencies/read-sbom.ts"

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
