import { expect, it } from "vitest"
import { resolveTarget } from "./catalog-target.ts"

const SHOP = "https://git.example.com/Acme/shop"
const resolve = (target) =>
  resolveTarget(target, "parts/all.yaml", {
    host: "git.example.com",
    fullName: "acme/shop",
    defaultBranch: "release/1",
  })

it.each([
  ["./till.yaml", "parts/till.yaml"],
  ["web/ui.yaml", "parts/web/ui.yaml"],
  ["../a.yaml", "a.yaml"],
  ["/a.yaml", "a.yaml"],
  ["my%20part/100.yaml", "parts/my part/100.yaml"],
  ["100%.yaml", "parts/100%.yaml"],
  [`${SHOP}/blob/release/1/web/ui.yaml?plain=1`, "web/ui.yaml"],
  [`${SHOP}/tree/HEAD/a.yaml`, "a.yaml"],
])("resolves %s", (target, path) => expect(resolve(target).success).toBe(path))

it.each([
  ["../../a.yaml", "outside"],
  ["/%2e%2e/a.yaml", "outside"],
  ["./**/catalog-info.yaml", "Patterns"],
  [`${SHOP}/blob/HEAD/*/a.yaml`, "Patterns"],
  [`${SHOP}/blob/other/a.yaml`, "default branch"],
  [`${SHOP}-2/blob/HEAD/a.yaml`, "default branch"],
  ["https://example.com/acme/shop/blob/HEAD/a.yaml", "default branch"],
  ["a\0.yaml", "no path"],
  ["a%00.yaml", "no path"],
])("does not follow %j", (target, reason) => expect(resolve(target).failure).toContain(reason))
