import { expect, it } from "vitest"
import { githubUser } from "../../../test/support/teams/github-teams.ts"
import { OFFICE } from "../../../test/support/teams/teams.ts"
import { syncMembers } from "./member-sync.ts"

const DESK = "desk@example.com"
const sync = (stored, members, { hasAllMembers = true, showsEmails = true } = {}) =>
  syncMembers(stored, { members, hasAllMembers }, showsEmails)
const synced = (id, overrides = {}) => ({
  ...sync([], [githubUser(id)]).members[0],
  id: BigInt(id * 10),
  ...overrides,
})
const fromApi = (overrides) => synced(9, { githubUserId: null, githubLogin: null, ...overrides })
const emailsOf = ({ members }) => members.map(({ email }) => email)

it("keeps the stored order, and adds those who joined by login", () => {
  const users = [githubUser(1, { login: "Zed" }), githubUser(2, { login: "amy" }), githubUser(3)]
  const { members } = sync([synced(3)], users)
  expect(members.map(({ githubLogin }) => githubLogin)).toEqual(["user-3", "amy", "Zed"])
})

it("follows a user by id, and keeps the member's id and office", () => {
  const user = githubUser(1, { login: "amy", name: "Amy", publicEmail: DESK })
  expect(sync([synced(1, { office: OFFICE })], [user]).members).toEqual([
    { id: 10n, name: "Amy", email: DESK, githubLogin: "amy", githubUserId: 1n, office: OFFICE },
  ])
})

it("gives the no-reply address to whoever shows none, or one that is taken", () => {
  const shown = [null, DESK, DESK.toUpperCase(), githubUser(1).noReplyEmail]
  const users = shown.map((publicEmail, index) => githubUser(index + 1, { publicEmail }))
  const expected = users.map(({ noReplyEmail }) => noReplyEmail).with(1, DESK)
  expect(emailsOf(sync([], users))).toEqual(expected)
})

it("drops an address that was hidden, but not one that the token may not read", () => {
  const [stored, users] = [[synced(1, { email: DESK })], [githubUser(1)]]
  expect(emailsOf(sync(stored, users))).toEqual([users[0].noReplyEmail])
  expect(emailsOf(sync(stored, users, { showsEmails: false }))).toEqual([DESK])
})

it("removes those who left only if all members were listed", () => {
  expect(sync([synced(1)], []).members).toEqual([])
  expect(sync([synced(1)], [], { hasAllMembers: false }).members).toEqual([synced(1)])
})

it("hands one who left with an office over to the API, in the same round", () => {
  const member = synced(1, { office: OFFICE, email: DESK })
  expect(sync([member], [githubUser(2, { publicEmail: DESK })])).toEqual({
    members: [{ ...member, githubUserId: null }],
    keptForOffice: [member],
  })
})

it.each([{ githubLogin: "USER-1" }, { email: DESK }, { email: githubUser(1).noReplyEmail }])(
  "lets the API's member with %j stand for the user",
  (fields) => {
    const users = [githubUser(1, { publicEmail: DESK })]
    expect(sync([fromApi(fields)], users).members).toEqual([fromApi(fields)])
  },
)

it("removes a synced member that turns out to be the API's, unless it has an office", () => {
  const [member, users] = [fromApi({ email: DESK }), [githubUser(1, { publicEmail: DESK })]]
  expect(sync([member, synced(1)], users).members).toEqual([member])
  const both = [member, synced(1, { office: OFFICE })]
  expect(sync(both, users)).toEqual({ members: both, keptForOffice: [] })
})
