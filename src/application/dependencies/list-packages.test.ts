import { Effect } from "effect"
import { expect, it } from "vitest"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { FilterLimits } from "../../domain/shared/filters.ts"
import { listPackages } from "./list-packages.ts"

it("holds a search to the server's limit", () => {
  const search = Effect.updateService(listPackages({ search: "four" }), FilterLimits, (limits) => ({
    ...limits,
    searchLength: 3,
  }))
  expect(errorBeforeAnyPort(search)).toMatchObject({ _tag: "ValidationFailed", field: "search" })
})
