import { Array, Effect, Redacted, Stream } from "effect"
import { describe, expect } from "vitest"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { reportRepoSync } from "../../src/application/catalog/report-repo-sync.ts"
import { syncRepos } from "../../src/application/catalog/sync-repos.ts"
import { RepoRepository } from "../../src/domain/catalog/repo-repository.ts"
import { SaveFailed } from "../../src/domain/shared/errors.ts"
import { gitHubPorts } from "../../src/infrastructure/github/github-ports.ts"
import { through } from "../support/github/ports.ts"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { aRepo, day, restRepo, storedRepo, storeRepos } from "../support/catalog/repos.ts"
import { itInMemory } from "../support/use-cases.ts"

const gitHubWith = (repos) => Effect.promise(() => startGitHub(repos))
const manyRepos = (count) => Array.range(1, count).map((id) => restRepo(id))
const statuses = (github) => github.requests.splice(0).map(({ status }) => status)
const isGone = (id) => Effect.map(storedRepo(id), (repo) => repo.goneAt !== null)
const MONA = { owner: { login: "mona" } }

/** Syncs the organisation acme unless told otherwise, and counts the outcomes. */
const sync = Effect.fnUntraced(function* (github, { token = TOKEN, ...request } = {}) {
  const synced = yield* syncRepos({ kind: "org", login: "Acme", prune: false, ...request }).pipe(
    Stream.runCollect,
    Effect.provide(
      gitHubPorts(
        { apiUrl: github.url, token: token ? Redacted.make(token) : undefined },
        { kind: "org", login: "acme" },
      ),
    ),
  )
  const counts = {}
  for (const name of synced.map(({ outcome }) => outcome.success ?? "rejected")) {
    counts[name] = (counts[name] ?? 0) + 1
  }
  return counts
})

const failureOf = (effect) => Effect.map(Effect.flip(effect), (error) => error.message)

describe("a listing", () => {
  itInMemory("keeps the good repos beside a bad one", function* () {
    const github = yield* gitHubWith([restRepo(1), restRepo(2, { forks_count: -1 })])
    expect(yield* sync(github)).toEqual({ created: 1, rejected: 1 })
  })

  itInMemory(
    "of the token's own user has private repos, and stars have other owners",
    function* () {
      const github = yield* gitHubWith([
        restRepo(1, MONA),
        restRepo(2, { ...MONA, private: true }),
        restRepo(3),
      ])
      expect(yield* sync(github, { kind: "user", login: "Mona" })).toEqual({ created: 2 })
      expect(yield* sync(github, { kind: "starred", login: "mona" })).toEqual({
        created: 1,
        unchanged: 2,
      })
    },
  )

  itInMemory("of a user works with an app's token", function* () {
    const github = yield* gitHubWith([restRepo(1, MONA)])
    github.mishaps.push({
      status: 403,
      json: { message: "Resource not accessible by integration" },
    })
    expect(yield* sync(github, { kind: "user", login: "mona" })).toEqual({ created: 1 })
  })

  itInMemory("names the API version in every request", function* () {
    const github = yield* gitHubWith(manyRepos(101))
    yield* sync(github)
    const versions = github.requests.map(({ headers }) => headers["x-github-api-version"])
    expect(versions).toEqual(["2022-11-28", "2022-11-28"])
  })

  itInMemory("never leads to another origin", function* () {
    const [github, other] = [yield* gitHubWith([]), yield* gitHubWith([])]
    const target = `${other.url}/orgs/acme/repos`
    for (const reply of [
      { status: 301, headers: { location: target } },
      { json: [], headers: { link: `<${target}>; rel="next"` } },
    ]) {
      github.mishaps.push(reply)
      expect(yield* failureOf(sync(github))).toContain("not the server in GITHUB_API_URL")
    }
    expect(other.requests).toEqual([])
  })

  for (const [message, intercept] of [
    ["too many times", (url) => ({ status: 301, headers: { location: url.href } })],
    ["in a circle", (url) => ({ json: [], headers: { link: `<${url}>; rel="next"` } })],
    ["Check GITHUB_API_URL", () => ({ json: { welcome: true } })],
    ["400: Saw <token>", () => ({ status: 400, json: { message: `Saw\n${TOKEN}` } })],
  ]) {
    itInMemory(`that goes astray ends with "${message}"`, function* () {
      const github = Object.assign(yield* gitHubWith([]), { intercept })
      expect(yield* failureOf(sync(github))).toContain(message)
    })
  }

  itInMemory("ends on a server that ignores the page number", function* () {
    const github = Object.assign(yield* gitHubWith([]), {
      intercept: () => ({ json: manyRepos(100) }),
    })
    expect(yield* sync(github)).toMatchObject({ created: 100 })
  })
})

describe("a second run", () => {
  itInMemory("costs only 304s, prunes nothing listed, and restores what was lost", function* () {
    const github = yield* gitHubWith(manyRepos(250))
    expect(yield* sync(github)).toEqual({ created: 250 })
    yield* deleteRepo(1n)
    yield* storeRepos([{ ...(yield* storedRepo(250)), goneAt: day(9) }])
    expect(yield* sync(github, { prune: true })).toEqual({ created: 1, updated: 1, unchanged: 248 })
    expect(statuses(github)).toEqual([200, 200, 200, 304, 304, 304])
    expect(yield* isGone(250)).toBe(false)
  })

  itInMemory("finds a new page behind a full, unchanged one", function* () {
    const github = yield* gitHubWith(manyRepos(100))
    yield* sync(github)
    yield* sync(github)
    github.repos.push(restRepo(101))
    expect(yield* sync(github)).toEqual({ created: 1, unchanged: 100 })
    expect(statuses(github)).toEqual([200, 200, 304, 304, 304, 200])
  })

  itInMemory("has no ETag from a page that was not stored, or from another server", function* () {
    const [github, other] = [yield* gitHubWith(manyRepos(1)), yield* gitHubWith(manyRepos(1))]
    const revise = () => Effect.fail(new SaveFailed({ message: "away", isUnavailable: true }))
    expect(
      yield* failureOf(
        Effect.provideService(sync(github), RepoRepository, { revise, optimize: Effect.void }),
      ),
    ).toBe("away")
    yield* sync(github)
    yield* sync(other)
    expect([statuses(github), statuses(other)]).toEqual([[200, 200], [200]])
  })
})

describe("pruning", () => {
  const prune = (github, options = {}) =>
    sync(github, { prune: true, tokenSeesAll: false, ...options })

  itInMemory("marks a deleted repo, but no transferred, withheld or foreign one", function* () {
    yield* storeRepos([aRepo(1), aRepo(2), aRepo(3), aRepo(4, { owner: "other" })])
    const github = yield* gitHubWith([restRepo(2, MONA)])
    github.intercept = (url) => (url.pathname.endsWith("/3") ? { status: 451 } : undefined)
    expect(yield* prune(github)).toEqual({ gone: 1, updated: 1, spared: 1 })
    expect(yield* Effect.forEach([1, 2, 3, 4], isGone)).toEqual([true, false, false, false])
    expect((yield* storedRepo(2)).owner).toBe("mona")
  })

  itInMemory("keeps a repo that slipped between two pages", function* () {
    const github = yield* gitHubWith(manyRepos(150))
    yield* sync(github)
    github.intercept = (url) => void (url.searchParams.has("page") && github.repos.shift())
    expect(yield* prune(github)).toEqual({ unchanged: 150 })
    expect(github.requests.at(-1).path).toBe("/repositories/101")
  })

  itInMemory("marks nothing after an incomplete listing", function* () {
    yield* storeRepos([aRepo(999)])
    const github = yield* gitHubWith(manyRepos(150))
    github.intercept = (url) => (url.searchParams.has("page") ? { status: 404 } : undefined)
    expect(yield* failureOf(prune(github))).toContain("404")
    expect(yield* Effect.forEach([100, 999], isGone)).toEqual([false, false])
  })

  itInMemory("follows a renamed owner, and covers both names", function* () {
    yield* storeRepos([aRepo(1, { owner: "old" }), aRepo(2, { owner: "old" }), aRepo(3)])
    const github = yield* gitHubWith([restRepo(1)])
    github.mishaps.push({ status: 301, headers: { location: `${github.url}/orgs/acme/repos` } })
    expect(yield* prune(github, { login: "old" })).toEqual({ updated: 1, gone: 2 })
  })

  describe("if the look-up by id finds nothing at all", () => {
    /** Repo 2 has moved to mona, and its old name leads there. */
    const withoutRoute = Effect.fnUntraced(function* (repos) {
      const github = yield* gitHubWith([...repos, restRepo(2, MONA)])
      const moved = { status: 301, headers: { location: `${github.url}/repos/mona/repo-2` } }
      github.intercept = ({ pathname }) => {
        if (pathname.includes("/repositories/")) return { status: 404 }
        return pathname.endsWith("/acme/repo-2") ? moved : undefined
      }
      return github
    })

    itInMemory("marks no repo, follows a name, and says what it does not know", function* () {
      yield* storeRepos([aRepo(2), aRepo(3)])
      const github = yield* withoutRoute([restRepo(1), restRepo(3, MONA)])
      const request = { kind: "org", login: "acme", prune: true, tokenSeesAll: true }
      expect(yield* through(github, reportRepoSync(request))).toMatchObject({
        counts: { created: 1, updated: 1, gone: 0 },
        warnings: [expect.stringMatching(/^acme\/repo-3: not pruned.* not known whether/)],
      })
      expect(yield* Effect.forEach([2, 3], isGone)).toEqual([false, false])
      expect((yield* storedRepo(2)).owner).toBe("mona")
    })

    itInMemory("goes by names after an empty listing", function* () {
      yield* storeRepos([aRepo(2), aRepo(3)])
      expect(yield* prune(yield* withoutRoute([]))).toEqual({ updated: 1, gone: 1 })
      expect(yield* Effect.forEach([2, 3], isGone)).toEqual([false, true])
    })
  })

  const SEES_ALL = { tokenSeesAll: true }
  const [one, two] = [1, 2].map((id) => restRepo(id, { private: true }))
  for (const [title, state, options, expected] of [
    ["spares it without a token", { repos: [one, two] }, { token: null }, false],
    ["spares it under another user's name", { repos: [one, two] }, { kind: "user" }, false],
    ["spares it if the token sees none", { repos: [one, two], hiddenIds: [1, 2] }, {}, false],
    [
      "spares it if the token sees too few",
      { repos: [one, two], hiddenIds: [1], tellsPrivateCount: true },
      {},
      false,
    ],
    ["spares it if the token sees only others", { repos: [one, two], hiddenIds: [1] }, {}, false],
    ["marks it if the token is said to see all", { repos: [two] }, SEES_ALL, true],
    [
      "spares it if that is said of no token",
      { repos: [one] },
      { ...SEES_ALL, token: null },
      false,
    ],
    [
      "spares it if GitHub's count says otherwise",
      { repos: [one, two], hiddenIds: [1], tellsPrivateCount: true },
      SEES_ALL,
      false,
    ],
    ["marks it if none is left", { repos: [], tellsPrivateCount: true }, {}, true],
  ]) {
    itInMemory(`of an unlisted private repo ${title}`, function* () {
      yield* storeRepos([aRepo(1, { isPrivate: true })])
      yield* prune(Object.assign(yield* gitHubWith([]), state), options)
      expect(yield* isGone(1)).toBe(expected)
    })
  }
})
