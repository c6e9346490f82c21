import { describe, expect, inject, it, vi } from "vitest"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { restRepo } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { repodex, startRepodex } from "../support/in-process.ts"
import { runSql } from "../support/postgres-server.ts"
import { repodex as repodexBuilt, spawnRepodex } from "../support/repodex.ts"

const setUp = async () => {
  const github = await startGitHub([restRepo(1), restRepo(2)])
  const env = { ...(await newPostgres()), GITHUB_API_URL: `${github.url}/`, GITHUB_TOKEN: TOKEN }
  return { github, env }
}

const SYNC = ["sync", "--org", "acme"]
const printed = (output, stream, text) =>
  vi.waitFor(() => expect(output[stream]).toContain(text), { timeout: 30_000 })

it("prints its counts, as text or as JSON", async () => {
  const { github, env } = await setUp()
  expect(await repodexBuilt(SYNC, env)).toEqual({
    status: 0,
    stdout: "2 read, 2 created, 0 updated, 0 unchanged, 0 rejected, 0 gone\n",
    stderr: "",
  })
  github.repos = [restRepo(1), restRepo(3, { forks_count: -1 })]
  expect(await repodex([...SYNC, "--prune", "--json"], env)).toEqual({
    status: 1,
    stdout: '{"read":2,"created":0,"updated":0,"unchanged":1,"rejected":1,"gone":1}\n',
    stderr: expect.stringMatching(/^acme\/repo-3: forksCount .*\n$/),
  })
})

it("prunes a private repo only once it is told that the token sees all", async () => {
  const { github, env } = await setUp()
  github.repos = [1, 2].map((id) => restRepo(id, { private: true }))
  await repodex(SYNC, env)
  github.repos.pop()
  expect(await repodex([...SYNC, "--prune"], env)).toEqual({
    status: 0,
    stdout: expect.stringContaining("0 gone"),
    stderr: expect.stringMatching(/^Not pruned: 1 .*--token-sees-all/),
  })
  expect((await repodex([...SYNC, "--prune", "--token-sees-all"], env)).stdout).toContain("1 gone")
})

it("waits out rate limits and faults, and says so", async () => {
  const { github, env } = await setUp()
  github.mishaps.push(
    { status: 403, headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "1" } },
    { status: 429, headers: { "retry-after": "1" } },
    { breaksOff: true },
    { status: 502, headers: { "retry-after": "0" } },
  )
  const { status, stderr } = await repodex(SYNC, env)
  expect(status).toBe(0)
  expect(stderr.trim().split("\n")).toEqual([
    "GitHub's rate limit is reached. Waiting 1s to try again.",
    "GitHub's secondary rate limit is reached. Waiting 1s to try again.",
    expect.stringContaining("Cannot reach GitHub"),
    expect.stringContaining("GitHub answered 502"),
  ])
})

it("gives up on a server that keeps failing", async () => {
  const { github, env } = await setUp()
  github.intercept = () => ({ status: 503, headers: { "retry-after": "0" } })
  expect(await repodex(SYNC, env)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Gave up after 4 tries"),
  })
})

it.each([
  ["GitHub refused the credentials", "acme", { GITHUB_TOKEN: "hunter2" }],
  ["GITHUB_TOKEN must be", "acme", { GITHUB_TOKEN: "hunter2\nx" }],
  ["GITHUB_API_URL must be", "acme", { GITHUB_API_URL: "hunter2" }],
  ["GitHub has no organisation named nobody", "nobody", {}],
])("fails, even with --every, with the one line: %s", async (start, login, overrides) => {
  const { env } = await setUp()
  const result = await repodex(["sync", "--org", login, "--every", "1s"], { ...env, ...overrides })
  expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(`^${start}.*\n$`) })
  expect(result.stderr).not.toContain("hunter2")
})

describe("--every", () => {
  it("outlives a failed round, and stops at once even while waiting for GitHub", async () => {
    const { github, env } = await setUp()
    github.mishaps.push(...Array(4).fill({ status: 503, headers: { "retry-after": "0" } }))
    const { output, stop } = spawnRepodex([...SYNC, "--every", "1s"], env)
    await printed(output, "stdout", "2 created")
    github.mishaps.push({ status: 429, headers: { "retry-after": "3600" } })
    await printed(output, "stderr", "Waiting 1h")
    expect(await stop()).toMatchObject({ status: 0, stderr: expect.stringContaining("Gave up") })
  })

  it("outlives a database that goes away, and exits 1 once the token is revoked", async () => {
    const { github, env } = await setUp()
    const { output, ended } = startRepodex([...SYNC, "--every", "1s"], env)
    const allowConnections = (isAllowed) =>
      runSql(
        inject("postgresUrl"),
        `alter database ${env.DATABASE_URL.split("/").at(-1)} allow_connections ${isAllowed}`,
      )
    await printed(output, "stdout", "2 created")
    await allowConnections(false)
    await printed(output, "stderr", "DATABASE_URL")
    github.repos.push(restRepo(3))
    await allowConnections(true)
    await printed(output, "stdout", "1 created")
    github.intercept = () => ({ status: 401 })
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("refused") })
  })

  it.each([
    ["is no URL", () => "wrong"],
    ["names no database", (url) => `${url}_missing`],
  ])("exits 1 if DATABASE_URL %s", async (_title, spoil) => {
    const { env } = await setUp()
    expect(
      await repodex([...SYNC, "--every", "1s"], { ...env, DATABASE_URL: spoil(env.DATABASE_URL) }),
    ).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(/^.*DATABASE_URL.*\n$/) })
  })

  it("exits 1 once its database is dropped", async () => {
    const { env } = await setUp()
    const { output, ended } = spawnRepodex([...SYNC, "--every", "1s"], env)
    await printed(output, "stdout", "2 created")
    const name = env.DATABASE_URL.split("/").at(-1)
    await runSql(inject("postgresUrl"), `drop database ${name} with (force)`)
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("3D000") })
  })
})
