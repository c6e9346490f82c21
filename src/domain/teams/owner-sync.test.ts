import { expect, it } from "vitest"
import { planOwnerSync } from "./owner-sync.ts"

const [CORE, WEB] = [1n, 2n]
const teams = [
  { id: CORE, slug: "core", formerSlugKeys: [], link: null },
  { id: WEB, slug: "web", formerSlugKeys: [], link: null },
]
const REPO = { id: 5n, fullName: "acme/app", ownerKey: "acme", isListed: true }
const OWNED = {
  claims: { CATALOG_INFO: ["core"], PERMISSION: [] },
  owners: [{ teamId: CORE, source: "CATALOG_INFO" }],
}
const NO_WRITES = { changedClaims: [], savedLinks: [], removedLinks: [], changedTeamIds: [] }

const plan = (repo, read, isComplete = true) =>
  planOwnerSync(
    { teams, repos: [{ ...REPO, claims: null, owners: [], ...repo }] },
    {
      orgKey: "acme",
      claims: new Map(read ? [[REPO.id, read]] : []),
      partialClaims: new Map(),
      isComplete,
    },
  )

it("stops at the first source with a known team, and reports unknown names up to there", () => {
  const read = { CUSTOM_PROPERTY: ["x"], CATALOG_INFO: ["y", "web"], CODEOWNERS: ["@acme/z"] }
  expect(plan({}, read)).toMatchObject({
    savedLinks: [{ teamId: WEB, source: "CATALOG_INFO" }],
    outcomes: [{ isOwned: true, unknownOwners: [{ name: "x" }, { name: "y" }] }],
  })
})

it.each([[{ CATALOG_INFO: ["core"] }], [{}], [undefined]])("writes nothing for %j", (read) =>
  expect(plan(OWNED, read)).toMatchObject(NO_WRITES),
)

it("removes the link once the source names nobody", () =>
  expect(plan(OWNED, { CATALOG_INFO: [] })).toMatchObject({
    removedLinks: [{ teamId: CORE }],
    changedTeamIds: [CORE],
    outcomes: [{ isOwned: false, isChanged: true }],
  }))

it("changes a link's source without changing the team", () =>
  expect(plan(OWNED, { CUSTOM_PROPERTY: ["core"] })).toMatchObject({
    savedLinks: [{ teamId: CORE, source: "CUSTOM_PROPERTY" }],
    changedTeamIds: [],
  }))

it.each([[["core"]], [[]]])("leaves a link from the API alone if the source names %j", (names) =>
  expect(
    plan({ owners: [{ teamId: CORE, source: "API" }] }, { CATALOG_INFO: names }),
  ).toMatchObject({
    savedLinks: [],
    removedLinks: [],
    outcomes: [{ isOwned: true, isChanged: false }],
  }),
)

it("lets go of a transferred repo only after a complete reading", () => {
  const moved = { ...OWNED, ownerKey: "globex" }
  expect(plan(moved, undefined, false)).toEqual({ ...NO_WRITES, outcomes: [] })
  expect(plan(moved, undefined)).toMatchObject({ removedLinks: [{ teamId: CORE }], outcomes: [] })
})

it("keeps the owners of a repo that is gone, and does not count it", () =>
  expect(plan({ ...OWNED, isListed: false }, undefined)).toEqual({ ...NO_WRITES, outcomes: [] }))
