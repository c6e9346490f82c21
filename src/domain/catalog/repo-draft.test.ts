import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import { anyRepo, repoInput } from "../../../test/support/catalog/repos.ts"
import { forAll } from "../../../test/support/properties.ts"
import { applyDrafts, parseRepoDraft } from "./repo-draft.ts"
import { RepoWorkingSet } from "./repo-working-set.ts"

it("makes any valid input into a listed repo with the same values", () =>
  forAll(anyRepo, (repo) => {
    const saved = applyDrafts(new RepoWorkingSet([]), [parseRepoDraft(repo).success], String)
    expect(saved.success).toEqual([
      { ...repo, goneAt: null, isUpdatedAtGuessed: false, privacySeenAt: null },
    ])
  }))

const LIMITS = {
  owner: 255,
  name: 255,
  fullName: 511,
  language: 100,
  description: 100_000,
  license: 255,
  homepage: 2048,
  defaultBranch: 255,
}

it("holds each text to its own limit", () =>
  forAll(
    fc.tuple(fc.constantFrom(...Object.entries(LIMITS)), fc.integer({ min: -2, max: 2 })),
    ([[field, limit], excess]) => {
      const draft = parseRepoDraft({ ...repoInput(1), [field]: "x".repeat(limit + excess) })
      expect(draft.failure?.field).toBe(excess > 0 ? field : undefined)
    },
  ))

it.each([
  [{ id: 0n }, "id"],
  [{ owner: "\u00a0" }, "owner"],
  [{ description: "a\0b" }, "description"],
  [{ forksCount: -1 }, "forksCount"],
  [{ openIssuesCount: 2 ** 31 }, "openIssuesCount"],
  [{ topics: ["fine", " "] }, "topics.1"],
  [{ topics: Array(101).fill("t") }, "topics"],
  [{ pushedAt: "soon" }, "pushedAt"],
])("points at the field at fault (case %#)", (overrides, field) =>
  expect(parseRepoDraft(repoInput(1, overrides)).failure.field).toBe(field),
)
