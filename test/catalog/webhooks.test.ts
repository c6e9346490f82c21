import { sign } from "@octokit/webhooks-methods"
import { beforeAll, describe, expect, it, onTestFinished } from "vitest"
import { restRepo } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { startPostgres } from "../support/postgres-server.ts"
import { serve } from "../support/repodex.ts"

const SECRET = "a made-up secret"
const FORM = { "content-type": "application/x-www-form-urlencoded" }
const LATER = { updated_at: "2024-02-01T00:00:00Z" }

let server
beforeAll(async () => {
  server = await serve({ ...(await newPostgres()), GITHUB_WEBHOOK_SECRET: SECRET })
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
    expect((await post(good, {}, await serve(await newPostgres()))).status).toBe(404))

  it("with 503 while the database is away", async () => {
    const postgres = await startPostgres(["fsync = off"])
    onTestFinished(() => postgres.destroy())
    const lonely = await serve({ DATABASE_URL: postgres.url, GITHUB_WEBHOOK_SECRET: SECRET })
    await postgres.crash()
    expect((await post(good, {}, lonely)).status).toBe(503)
  })
})
