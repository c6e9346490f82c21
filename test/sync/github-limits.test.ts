import { Array, Effect } from "effect"
import { TestClock } from "effect/testing"
import { expect, it, onTestFinished, vi } from "vitest"
import { syncTeams } from "../../src/application/teams/sync-teams.ts"
import { restRepo } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { gitHubWith, through } from "../support/github/ports.ts"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { serve } from "../support/repodex.ts"
import { itInMemory } from "../support/use-cases.ts"

const SIZE = 500_000
const lines = (count, line) => Array.makeBy(count, line).join("\n")
const fourHundredMB = () => Array.replicate(" ".repeat(2 ** 20), 400)

/** Each file, with what its warning must say. */
const HOSTILE_FILES = [
  ["catalog-info.yaml", "[".repeat(SIZE), "nested deeper"],
  ["catalog-info.yaml", "]".repeat(SIZE), "not valid YAML"],
  ["catalog-info.yaml", "- ".repeat(SIZE / 2), "nested deeper"],
  ["catalog-info.yaml", lines(990, (n) => `${" ".repeat(n)}a:`), "nested deeper"],
  ["catalog-info.yaml", "---\n".repeat(SIZE / 4), "the limit"],
  [
    "catalog-info.yaml",
    `a0: &a0 [x]\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}`,
    "alias",
  ],
  ["CODEOWNERS", lines(25_000, (n) => `/${n} @acme/t${n}`), "more than 1000 owners"],
]

const ODD_CODEOWNERS = ["\\", " ", "\n", "@"].map((unit) => `${unit.repeat(SIZE)}\n* @acme/core`)

it("a server with a small heap outlives hostile files and a response of 400 MB", async () => {
  const files = [
    ...HOSTILE_FILES.map(([path, text]) => ({ [path]: text })),
    ...ODD_CODEOWNERS.map((CODEOWNERS) => ({ CODEOWNERS })),
    // Together these make a page too large.
    ...Array.replicate(
      { "catalog-info.yaml": "[".repeat(SIZE), CODEOWNERS: ODD_CODEOWNERS[0] },
      25,
    ),
    { "catalog-info.yaml": "spec: { owner: core }" },
  ]
  const github = await startGitHub(files.map((_, index) => restRepo(index + 1)))
  github.contents = Object.fromEntries(files.map((each, index) => [index + 1, { files: each }]))
  github.teams = [{ id: 1, slug: "core" }]
  github.intercept = ({ pathname }) =>
    pathname.endsWith("/properties/values") ? { chunks: fourHundredMB() } : undefined
  const env = { GITHUB_API_URL: github.url, GITHUB_TOKEN: TOKEN }
  const server = await serve(
    { ...(await newEmbedded()), ...env, NODE_OPTIONS: "--max-old-space-size=256" },
    ["--org", "acme"],
  )
  onTestFinished(() => server.stop())

  const healthStatuses = new Set()
  const owners = await vi.waitUntil(
    async () => {
      healthStatuses.add((await fetch(`${server.url}/healthz`)).status)
      const { syncStatus } = await server.data("{ syncStatus { source problem warnings } }")
      return syncStatus.find(({ source, problem }) => source === "owners of acme" && problem)
    },
    { timeout: 60_000, interval: 100 },
  )
  expect([...healthStatuses]).toEqual([200])
  expect(owners.problem).toBe("GitHub's response is larger than the limit of 32 MB.")
  expect(owners.warnings.slice(0, HOSTILE_FILES.length)).toEqual(
    HOSTILE_FILES.map(([path, , reason], index) =>
      expect.stringMatching(`^acme/repo-${index + 1}: cannot read ${path}.*${reason}`),
    ),
  )
  expect(await server.data("{ githubRepos(filter: { hasTeam: true }) { totalCount } }")).toEqual({
    githubRepos: { totalCount: files.length - HOSTILE_FILES.length },
  })
})

for (const [title, reply, reason] of [
  ["an error page of 400 MB", { status: 500, chunks: fourHundredMB() }, "limit of 32 MB"],
  ["JSON that is all brackets", { chunks: ["[".repeat(SIZE)] }, "nested deeper"],
  ["JSON that is all objects", { chunks: [`[${"{},".repeat(SIZE)}{}]`] }, "objects and lists"],
]) {
  itInMemory(`${title} is asked for in smaller pages, and then ends the round`, function* () {
    const github = yield* gitHubWith()
    github.intercept = () => reply
    const { message } = yield* Effect.flip(through(github, syncTeams("acme")))
    expect(message).toContain(reason)
    expect(github.requests.map(({ query }) => query.variables.first)).toEqual([25, 5, 1])
  })
}

/** Why a round fails while the clock runs about a thousand times too fast. */
const failureOnFastClock = (github) => {
  const pause = Effect.promise(() => new Promise((resolve) => setTimeout(resolve, 1)))
  const passTime = Effect.forever(Effect.andThen(pause, TestClock.adjust("1 second")))
  return Effect.raceFirst(Effect.flip(through(github, syncTeams("acme"))), passTime)
}

itInMemory("a response that trickles ends the round", function* () {
  const github = yield* gitHubWith()
  async function* trickle() {
    for (;;) yield await new Promise((resolve) => setTimeout(resolve, 1, " "))
  }
  github.intercept = () => ({ chunks: trickle() })
  expect(yield* failureOnFastClock(github)).toMatchObject({
    message: "GitHub's response arrives more slowly than the limit of 64 KB a minute.",
    isUnavailable: true,
  })
})

itInMemory("a response that never begins is tried again, and then ends the round", function* () {
  const github = yield* gitHubWith()
  github.intercept = () => new Promise(() => undefined)
  expect(yield* failureOnFastClock(github)).toMatchObject({
    message: "Cannot reach GitHub (timed out). Gave up after 4 tries.",
    isUnavailable: true,
  })
})

itInMemory(
  "a refusal is quoted with its details and its link, and without the token",
  function* () {
    const github = yield* gitHubWith()
    const json = { message: `No ${TOKEN}`, errors: [{ code: "odd" }], documentation_url: "/docs" }
    github.mishaps.push({ status: 422, json })
    const { message } = yield* Effect.flip(through(github, syncTeams("acme")))
    expect(message).toBe('GitHub answered 422: No <token>: {"code":"odd"} - /docs')
  },
)
