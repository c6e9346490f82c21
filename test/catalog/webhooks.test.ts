import { randomUUID } from "node:crypto"
import { sign } from "@octokit/webhooks-methods"
import { beforeAll, describe, expect, it } from "vitest"
import { repoJson, restRepo } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { serve } from "../support/in-process.ts"

const SECRET = "a made-up secret"
const FORM = { "content-type": "application/x-www-form-urlencoded" }
const LATER = { updated_at: "2024-02-01T00:00:00Z" }

let server
beforeAll(async () => {
  server = await serve({ ...newEmbedded(), GITHUB_WEBHOOK_SECRET: SECRET })
})

const post = async (body, headers = {}, { url } = server) => {
  const response = await fetch(`${url}/webhooks/github`, {
    method: "POST",
    body,
    headers: Object.entries({
      "content-type": "application/json",
      "x-github-event": "repository",
      "x-hub-signature-256": await sign(SECRET, body),
      ...headers,
    }).filter(([, value]) => value !== undefined),
  })
  return { status: response.status, ...(await response.json()) }
}

const deliver = (event, action, repository, rest = {}) =>
  post(JSON.stringify({ action, repository, ...rest }), { "x-github-event": event })

const stored = async (id) => {
  const response = await fetch(`${server.url}/api/github-repos/${id}`)
  return response.ok ? response.json() : undefined
}

describe("an event", () => {
  it.each([
    ["repository", "created", 1],
    ["star", "deleted", 2],
    ["public", undefined, 3],
    ["ping", undefined, 4],
    ["fork", undefined, 5],
  ])("%s stores its repo, once", async (event, action, id) => {
    const send = () => deliver(event, action, restRepo(id), { forkee: restRepo(99) })
    expect([await send(), await send()]).toEqual([
      { status: 200, outcome: "created" },
      { status: 200, outcome: "unchanged" },
    ])
    expect(await stored(id)).toMatchObject({ fullName: `acme/repo-${id}`, goneAt: null })
    expect(await stored(99)).toBeUndefined()
  })

  it.each([
    ["issues", restRepo(6)],
    ["ping", undefined],
    ["organization", undefined],
  ])("%s with nothing for the catalog is acknowledged", async (event, repo) => {
    expect(await deliver(event, undefined, repo)).toEqual({ status: 200, outcome: "ignored" })
    expect(await stored(6)).toBeUndefined()
  })

  it("may come as a form, and may be 25 MB", async () => {
    const repository = restRepo(7, { description: "a+b & é 🎉" })
    const payload = JSON.stringify({ repository, padding: "x".repeat(25_000_000) })
    expect((await post(new URLSearchParams({ payload }).toString(), FORM)).status).toBe(200)
    expect((await stored(7)).description).toBe(repository.description)
  })
})

describe("a late delivery", () => {
  it("does not undo a push, whose dates are epoch seconds", async () => {
    await deliver("push", undefined, restRepo(10, { created_at: 86_400, pushed_at: 1_800_000_000 }))
    expect((await stored(10)).createdAt).toBe("1970-01-02T00:00:00Z")
    await deliver("star", "created", restRepo(10, { stargazers_count: 77 }))
    expect(await stored(10)).toMatchObject({
      pushedAt: "2027-01-15T08:00:00Z",
      stargazersCount: 77,
    })
  })

  it("does not make a private repo public, though a newer one does", async () => {
    await deliver("repository", "privatized", restRepo(11, { private: true, visibility: "public" }))
    await deliver("star", "created", restRepo(11))
    expect((await stored(11)).isPrivate).toBe(true)
    await deliver("repository", "publicized", restRepo(11, LATER))
    expect((await stored(11)).isPrivate).toBe(false)
  })

  it("does not revive a repo first heard of as deleted, though a newer one does", async () => {
    await deliver("repository", "deleted", restRepo(12))
    await deliver("repository", "created", restRepo(12))
    expect((await stored(12)).goneAt).toEqual(expect.any(String))
    await deliver("repository", "edited", restRepo(12, LATER))
    await deliver("repository", "deleted", restRepo(12))
    expect((await stored(12)).goneAt).toBeNull()
  })
})

describe("a renamed organisation", () => {
  /** Each test has an organisation of its own, with the id of its first repo. */
  const rename = async (id, from, login, delivery = randomUUID()) => {
    const body = { action: "renamed", changes: { login: { from } }, organization: { id, login } }
    const headers = { "x-github-event": "organization", "x-github-delivery": delivery }
    const { status, outcome } = await post(JSON.stringify(body), headers)
    return outcome ?? status
  }
  const store = (id, login, overrides = {}) =>
    deliver("repository", "edited", restRepo(id, { owner: { login }, name: "api", ...overrides }))
  const nameOf = async (id) => (await stored(id)).fullName

  it("changes its repos' owner and full name, and nothing else", async () => {
    await store(100, "Before", { private: true })
    await store(101, "bystander")
    const before = await stored(100)
    expect(await rename(100, "before", "After")).toBe("updated")
    expect(await stored(100)).toEqual({ ...before, owner: "After", fullName: "After/api" })
    expect(await nameOf(101)).toBe("bystander/api")
    expect(await rename(100, "After", "after")).toBe("updated")
    expect(await nameOf(100)).toBe("after/api")
  })

  it("moves more repos than a page holds", async () => {
    const inputs = Array.from({ length: 250 }, (_, n) => repoJson(1000 + n, { owner: "big" }))
    await server.data(
      "mutation ($inputs: [GitHubRepoInput!]!) { saveGitHubRepos(inputs: $inputs) { id } }",
      { inputs },
    )
    await rename(1000, "big", "bigger")
    expect(
      await server.data(`{ githubRepos(filter: { owners: ["bigger"] }) { totalCount } }`),
    ).toEqual({ githubRepos: { totalCount: 250 } })
  })

  it("leaves a repo whose new name is taken", async () => {
    await store(110, "left")
    await store(111, "right")
    expect(await rename(110, "left", "right")).toBe("unchanged")
    expect([await stored(110), await stored(111)]).toMatchObject([
      { fullName: "left/api", goneAt: null },
      { fullName: "right/api", goneAt: null },
    ])
  })

  it("does not take, when repeated, the repos of its old name's new bearer", async () => {
    await store(120, "sold")
    await rename(120, "sold", "moved")
    await store(121, "sold", { name: "web" })
    expect(await rename(120, "sold", "moved")).toBe("unchanged")
    expect([await nameOf(120), await nameOf(121)]).toEqual(["moved/api", "sold/web"])
  })

  it("can be renamed back and forth, but not by a redelivery", async () => {
    await store(130, "here")
    await rename(130, "here", "there", "first")
    await rename(130, "there", "here")
    await rename(130, "here", "there", "first")
    expect(await nameOf(130)).toBe("here/api")
    await rename(130, "here", "there")
    expect(await nameOf(130)).toBe("there/api")
  })

  it("ends at its latest name when two renames arrive in the wrong order", async () => {
    await store(140, "one")
    await rename(140, "two", "three")
    await rename(140, "one", "two")
    expect(await nameOf(140)).toBe("three/api")
  })

  it("keeps a repo despite a late delivery, but not despite a later transfer", async () => {
    await store(150, "past")
    await rename(150, "past", "present")
    await store(150, "past", { ...LATER, stargazers_count: 7 })
    expect(await stored(150)).toMatchObject({ fullName: "present/api", stargazersCount: 7 })
    await store(150, "past", { updated_at: "2999-01-01T00:00:00Z" })
    expect(await nameOf(150)).toBe("past/api")
  })

  it("is refused without both names", async () =>
    expect([await rename(160, undefined, "a"), await rename(160, "a", " ")]).toEqual([422, 422]))
})

describe("a delivery is refused", () => {
  const bodyWith = (overrides) => JSON.stringify({ repository: restRepo(20, overrides) })
  const good = bodyWith({})

  it.each([
    [401, "no signature", good, { "x-hub-signature-256": undefined }],
    [401, "a short signature", good, { "x-hub-signature-256": "sha256=00" }],
    [401, "a wrong signature", good, { "x-hub-signature-256": `sha256=${"0".repeat(64)}` }],
    [400, "no event", good, { "x-github-event": undefined }],
    [400, "broken JSON", "{", {}],
    [400, "a form without a payload", "a=b", FORM],
    [413, "too large a body", " ".repeat(25 * 1024 * 1024 + 1), {}],
    [422, "null", "null", {}],
    [422, "no repo", "{}", {}],
    [422, "no id", bodyWith({ id: null }), {}],
    [422, "an impossible date", bodyWith({ pushed_at: 1e300 }), {}],
  ])("with %i for %s", async (status, _title, body, headers) => {
    expect(await post(body, headers)).toEqual({ status, message: expect.any(String) })
    expect(await stored(20)).toBeUndefined()
  })

  it("with 404 when no secret is set", async () =>
    expect((await post(good, {}, await serve(newEmbedded()))).status).toBe(404))
})
