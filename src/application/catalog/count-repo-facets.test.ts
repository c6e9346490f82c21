import { expect, it } from "@effect/vitest"
import { errorBeforeAnyPort } from "../../../test/support/use-cases.ts"
import { countRepoFacets } from "./count-repo-facets.ts"

it.each([0, 101])("refuses the facet limit %i", (limit) =>
  expect(errorBeforeAnyPort(countRepoFacets({ limit })).field).toBe("limit"),
)
