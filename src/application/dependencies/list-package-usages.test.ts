import { expect, it } from "vitest"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { listPackageUsages } from "./list-package-usages.ts"

it.each([
  [{ name: " " }, "package.name"],
  [{ name: "a", ecosystem: "\0" }, "package.ecosystem"],
  [{ name: "a", version: "\0" }, "package.version"],
])("points at the field at fault in %j", (filter, field) =>
  expect(errorBeforeAnyPort(listPackageUsages({ package: filter }))).toMatchObject({
    _tag: "ValidationFailed",
    field,
  }),
)
