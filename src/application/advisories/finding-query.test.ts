import { expect, it } from "vitest"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { listAdvisories } from "./list-advisories.ts"
import { listFindings } from "./list-findings.ts"

it.each([
  [{ pageSize: 101 }, { _tag: "InvalidPageSize" }],
  [{ filter: { repoId: 0n } }, { field: "filter.repoId" }],
  [{ filter: { advisory: "\0" } }, { field: "filter.advisory" }],
  [{ filter: { package: { name: " " } } }, { field: "filter.package.name" }],
])("points both lists at the field at fault (case %#)", (input, error) => {
  expect(errorBeforeAnyPort(listFindings(input))).toMatchObject(error)
  expect(errorBeforeAnyPort(listAdvisories(input))).toMatchObject(error)
})
