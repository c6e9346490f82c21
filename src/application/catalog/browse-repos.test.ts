import { expect, it } from "@effect/vitest"
import { aRepo } from "../../../test/support/catalog/repos.ts"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { formatCursor } from "../../domain/shared/cursor.ts"
import { browseRepos } from "./browse-repos.ts"

const { createdAt } = aRepo(1)

it.each([
  ["text", "not a cursor"],
  ["nothing", ""],
  ["another order", formatCursor("CREATED_ASC", [createdAt, "1"])],
  ["too few values", formatCursor("CREATED_DESC", [createdAt])],
  ["a bad date", formatCursor("CREATED_DESC", ["2024-02-30T00:00:00.000000Z", "1"])],
  ["an id past 64 bits", formatCursor("CREATED_DESC", [createdAt, "9223372036854775808"])],
])("refuses a cursor of %s", (_, after) =>
  expect(errorBeforeAnyPort(browseRepos({ after }))).toMatchObject({
    _tag: "ValidationFailed",
    field: "after",
  }),
)

it.each([
  [{ first: 0 }, "first"],
  [{ last: 101 }, "last"],
  [{ first: 1, last: 1 }, "last"],
  [{ orderBy: "RANDOM" }, "orderBy"],
  [{ filter: { search: "a\0" } }, "filter.search"],
  [{ filter: { owners: ["a", "\0"] } }, "filter.owners.1"],
])("refuses %j", (input, field) => expect(errorBeforeAnyPort(browseRepos(input)).field).toBe(field))
