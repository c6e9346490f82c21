import { Result } from "effect"
import { expect, it, vi } from "vitest"
import { readCatalogInfo } from "./catalog-info.ts"

const ownersInCatalogInfo = (text) => Result.map(readCatalogInfo(text), ({ owners }) => owners)
const entity = (owner) => `kind: Component\nspec:\n  owner: ${owner}\n`

it.each([
  ["one document", entity("group:default/core # ours"), ["group:default/core"]],
  ["each owner once", ["core", "web", "core"].map(entity).join("---\n"), ["core", "web"]],
  ["names like other values", ["007", "true"].map(entity).join("---\n"), ["007", "true"]],
  ["past documents with no owner", `---\n---\ntext\n---\nspec:\n---\n${entity("web")}`, ["web"]],
  ["a merged owner", "shared: &ours\n  owner: core\nspec:\n  <<: *ours\n", ["core"]],
  ["the last of a repeated key", `${entity("old")}  owner: core\n`, ["core"]],
  ["a list", entity("[core, web]"), ["core", "web"]],
  ["a file from Windows", `\uFEFF${entity("core").replaceAll("\n", "\r\n")}`, ["core"]],
  ["no owner outside the spec", "metadata:\n  owner: core\n", []],
  ["an empty file", "", []],
])("reads %s", (_, text, owners) => expect(ownersInCatalogInfo(text).success).toEqual(owners))

it("passes over a template's placeholder in silence", () => {
  using warn = vi.spyOn(process, "emitWarning")
  expect(ownersInCatalogInfo(entity("{{ owner }}")).success).toEqual([])
  expect(warn).not.toHaveBeenCalled()
})

it("says in one line where the YAML is broken", () =>
  expect(ownersInCatalogInfo(entity("@acme/core")).failure).toMatch(
    /^It is not valid YAML on line 3: .*$/,
  ))

it("refuses an alias with no anchor", () =>
  expect(ownersInCatalogInfo(entity("*ours")).failure).toContain("ours"))
