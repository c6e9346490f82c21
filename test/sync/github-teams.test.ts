import { Array, Effect, Fiber, Logger, Redacted } from "effect"
import { TestClock } from "effect/testing"
import { describe, expect } from "vitest"
import { listRepoOwnerships } from "../../src/application/teams/list-repo-ownerships.ts"
import { findTeam } from "../../src/application/teams/find-team.ts"
import { syncOwners } from "../../src/application/teams/sync-owners.ts"
import { syncTeams } from "../../src/application/teams/sync-teams.ts"
import { aRepo, restRepo, storeRepos } from "../support/catalog/repos.ts"
import { deferred } from "../support/deferred.ts"
import { gitHubWith, through } from "../support/github/ports.ts"
import { takeRequests, user } from "../support/github/stand-in.ts"
import { itInMemory } from "../support/use-cases.ts"

const membersOf = (slug) => Effect.map(findTeam(slug), ({ members }) => members)
const ownersOf = (id) =>
  Effect.map(listRepoOwnerships(aRepo(id)), (all) =>
    all.map(({ team, source }) => `${team.slug} ${source}`),
  )
const TIMEOUT = {
  json: { errors: [{ message: "Something went wrong. This may be the result of a timeout" }] },
}
const FAULT = { type: "INTERNAL", message: "Something broke" }

describe("teams", () => {
  itInMemory("are read past every page size, with their members and permissions", function* () {
    const ids = Array.range(1, 130)
    const github = yield* gitHubWith(ids.map((id) => restRepo(id)))
    github.teams = Array.range(1, 30).map((id) => ({ id, slug: `team-${id}` }))
    github.teams[29].members = Array.range(1, 250).map((id) => user(id))
    github.teams[29].permissions = Object.fromEntries(
      ids.map((id) => [id, id > 129 ? "MAINTAIN" : "WRITE"]),
    )
    yield* storeRepos(ids.map((id) => aRepo(id)))

    expect((yield* through(github, syncTeams("Acme"))).counts).toMatchObject({ created: 30 })
    expect(takeRequests(github)).toEqual([
      "Teams",
      "Teams",
      "TeamMembers",
      "TeamMembers",
      "TeamRepositories",
    ])
    expect(yield* membersOf("team-30")).toHaveLength(250)
    expect((yield* through(github, syncOwners("Acme"))).counts).toMatchObject({
      owned: 1,
      unowned: 129,
    })
    expect(yield* ownersOf(130)).toEqual(["team-30 PERMISSION"])
  })

  itInMemory(
    "give a member without an address or a name the no-reply one and the login",
    function* () {
      const github = yield* gitHubWith()
      const shown = { name: "Desk", email: "desk@example.com" }
      github.teams = [
        { id: 1, slug: "core", members: [user(7, shown), user(8), user(9, { email: "none" })] },
      ]
      yield* through(github, syncTeams("acme"))
      expect(yield* membersOf("core")).toMatchObject([
        shown,
        { name: "user-8", email: "8+user-8@users.noreply.github.com" },
        { name: "user-9", email: "9+user-9@users.noreply.github.com" },
      ])

      github.lacks = ["user:email"]
      github.teams[0].members.push(user(99, { email: "new@example.com" }))
      const { warnings } = yield* through(github, syncTeams("acme"))
      expect(warnings).toEqual([expect.stringContaining("user:email")])
      const emails = (yield* membersOf("core")).map(({ email }) => email)
      expect([emails[0], emails[3]]).toEqual([shown.email, "99+user-99@users.noreply.github.com"])
    },
  )

  itInMemory("lose no member when the team is renamed between two of its pages", function* () {
    const github = yield* gitHubWith()
    github.teams = [{ id: 1, slug: "core", members: Array.range(1, 150).map((id) => user(id)) }]
    yield* through(github, syncTeams("acme"))
    github.intercept = (_, { variables }) =>
      void (variables.slug && (github.teams[0].slug = "kernel"))
    expect((yield* through(github, syncTeams("acme"))).warnings).toEqual([
      expect.stringContaining("only some members"),
    ])
    expect(yield* membersOf("core")).toHaveLength(150)
  })

  itInMemory("lose no team that slips between two pages", function* () {
    const github = yield* gitHubWith()
    github.teams = Array.range(1, 30).map((id) => ({ id, slug: `team-${id}` }))
    yield* through(github, syncTeams("acme"))
    github.intercept = (_, { variables }) =>
      void (variables.after && github.teams.unshift(github.teams.pop()))
    expect((yield* through(github, syncTeams("acme"))).counts).toMatchObject({
      read: 29,
      removed: 0,
    })
  })

  for (const [title, timeout] of [
    ["a message", TIMEOUT],
    ["the words 'timed out'", { json: { errors: [{ message: "The query timed out" }] } }],
    ["status 502", { status: 502 }],
    ["status 504", { status: 504 }],
  ]) {
    itInMemory(
      `are asked for in smaller pages, from then on, after a timeout with ${title}`,
      function* () {
        const github = yield* gitHubWith()
        github.teams = Array.range(1, 8).map((id) => ({ id, slug: `team-${id}` }))
        github.intercept = (_, { variables }) => (variables.first > 5 ? timeout : undefined)
        const twice = Effect.andThen(syncTeams("acme"), syncTeams("acme"))
        expect((yield* through(github, twice)).counts).toMatchObject({ unchanged: 8 })
        expect(github.requests.map(({ query }) => query.variables.first)).toEqual([25, 5, 5, 5, 5])
      },
    )
  }

  for (const [field, warning] of [
    ["nodes.0.slug", "fewer teams"],
    ["nodes.0.description", "fewer teams"],
    ["nodes.1.parentTeam", "fewer teams"],
    ["nodes.0.members", "fewer teams"],
    ["nodes.0.members.nodes", "fewer teams"],
    ["nodes.0.members.nodes.0.name", "some members of core"],
    ["nodes.0.members.nodes.0.email", "some members of core"],
    ["nodes.0.members.nodes.0.databaseId", "some members of core"],
    ["page.nodes.0.login", "some members of core"],
    ["nodes.0.repositories.edges", "fewer teams"],
    ["nodes.0.repositories.edges.0.node", "some repos of core"],
  ]) {
    itInMemory(`keep what was known, and say so, when GitHub fails at ${field}`, function* () {
      const github = yield* gitHubWith([restRepo(1)])
      const members = Array.range(1, 101).map((id) => user(id, { name: `Desk ${id}` }))
      github.teams = [
        { id: 1, slug: "core", members, permissions: { 1: "ADMIN" } },
        { id: 2, slug: "child", parentId: 1 },
      ]
      yield* storeRepos([aRepo(1)])
      yield* through(github, syncTeams("acme"))

      github.teams.push({ id: 3, slug: "new" })
      github.failsField = (path) => (path.endsWith(`.${field}`) ? FAULT : undefined)
      expect(yield* through(github, syncTeams("acme"))).toMatchObject({
        counts: { created: 1, updated: 0, removed: 0 },
        warnings: expect.arrayContaining(
          [FAULT.message, warning].map((text) => expect.stringContaining(text)),
        ),
      })
      yield* through(github, syncOwners("acme"))
      expect(yield* ownersOf(1)).toEqual(["core PERMISSION"])
    })
  }

  for (const error of [
    { type: "RATE_LIMITED", message: "Slow down" },
    { message: "You have exceeded a secondary rate limit" },
  ]) {
    itInMemory(
      `wait out a rate limit that comes with status 200 as "${error.message}"`,
      function* () {
        const github = yield* gitHubWith()
        github.teams = [{ id: 1, slug: "core" }]
        const errors = [error]
        github.mishaps.push({ json: { errors }, headers: { "retry-after": "900" } })
        const logged = deferred()
        const logger = Logger.layer([Logger.make(({ message }) => logged.resolve(message))])
        const running = yield* Effect.forkChild(
          Effect.provide(through(github, syncTeams("acme")), logger),
        )
        expect(yield* Effect.promise(() => logged.promise)).toEqual([
          expect.stringContaining("Waiting 15m"),
        ])
        yield* TestClock.adjust("15 minutes")
        expect((yield* Fiber.join(running)).counts).toMatchObject({ created: 1 })
      },
    )
  }

  for (const [title, change, expected] of [
    ["a missing permission", { lacks: ["members"] }, { missingPermission: "Members: read" }],
    [
      "single sign-on",
      { mishaps: [{ status: 403, json: { message: "Protected by SAML enforcement" } }] },
      { message: "GitHub answered 403: Protected by SAML enforcement" },
    ],
    ["no token", { token: undefined }, { message: expect.stringContaining("Set GITHUB_TOKEN") }],
    ["a bad token", { token: Redacted.make("wrong") }, { isPermanent: true }],
    [
      "an unknown organisation",
      { org: "nobody" },
      { message: expect.stringContaining("no organisation named nobody") },
    ],
    [
      "another server",
      { mishaps: [{ json: { data: {} } }] },
      { message: expect.stringContaining("GITHUB_API_URL") },
    ],
    [
      "a null in place of the list",
      { failsField: (path) => (path.endsWith("teams.nodes") ? FAULT : undefined) },
      { message: "GitHub answered: Something broke" },
    ],
    ["a page that times out at any size", { intercept: () => TIMEOUT }, { isUnavailable: true }],
  ]) {
    itInMemory(`stay as they are after ${title}, which is named`, function* () {
      const github = yield* gitHubWith()
      github.teams = [{ id: 1, slug: "core" }]
      yield* through(github, syncTeams("acme"))
      Object.assign(github, change, { teams: [] })
      expect(
        yield* Effect.flip(through(github, syncTeams(change.org ?? "acme"), change)),
      ).toMatchObject(expected)
      expect(yield* findTeam("core")).toMatchObject({ version: 1 })
    })
  }
})

describe("owners", () => {
  const setUp = Effect.fnUntraced(function* (...contents) {
    const github = yield* gitHubWith(contents.map((_, index) => restRepo(index + 1)))
    github.contents = Object.fromEntries(contents.map((content, index) => [index + 1, content]))
    github.teams = ["a", "b", "c"].map((slug, index) => ({ id: index + 1, slug }))
    yield* storeRepos(github.repos.map(({ id }) => aRepo(id)))
    yield* through(github, syncTeams("acme"))
    return github
  })
  const ownedBy = (owner) => `kind: Component\nspec: { owner: "${owner}" }`
  const location = (...targets) => `kind: Location\nspec: { targets: ${JSON.stringify(targets)} }`
  const EVERYWHERE = {
    properties: { Owner: "a", steward: ["b", "c"], tier: null },
    files: { "catalog-info.yaml": "spec: { owner: b }", CODEOWNERS: "* @acme/c" },
  }

  itInMemory(
    "come from the property that is set, and from the first CODEOWNERS file",
    function* () {
      const github = yield* setUp(
        EVERYWHERE,
        { files: { ".github/CODEOWNERS": "* @acme/a", CODEOWNERS: "* @acme/b" } },
        { files: { CODEOWNERS: "", "docs/CODEOWNERS": "* @acme/c" } },
        { files: { "docs/CODEOWNERS": "* @acme/c" } },
      )
      yield* through(github, syncOwners("acme"))
      expect(yield* Effect.forEach([1, 2, 3, 4], ownersOf)).toEqual([
        ["a CUSTOM_PROPERTY"],
        ["a CODEOWNERS"],
        [],
        ["c CODEOWNERS"],
      ])
      yield* through(github, syncOwners("acme"), { ownerProperty: "steward" })
      expect(yield* ownersOf(1)).toEqual(["b CUSTOM_PROPERTY", "c CUSTOM_PROPERTY"])
    },
  )

  itInMemory("come from the files on a server without custom properties", function* () {
    const github = yield* setUp(EVERYWHERE)
    github.intercept = ({ pathname }) =>
      pathname.includes("/properties/") ? { status: 404 } : undefined
    expect(yield* through(github, syncOwners("acme"))).toMatchObject({
      problem: undefined,
      warnings: [expect.stringContaining("no custom properties")],
    })
    expect(yield* ownersOf(1)).toEqual(["b CATALOG_INFO"])
  })

  itInMemory("stay when GitHub refuses their sources, each of which is named", function* () {
    const github = yield* setUp(EVERYWHERE, { files: { CODEOWNERS: "* @acme/c" } })
    yield* through(github, syncOwners("acme"))
    github.lacks = ["properties", "contents"]
    expect(yield* through(github, syncOwners("acme"))).toMatchObject({
      counts: { owned: 2, changed: 0 },
      problem: { missingPermission: "Custom properties: read, Contents: read" },
    })
  })

  itInMemory("stay when their file is broken, which costs no other repo", function* () {
    const github = yield* setUp({ files: { "catalog-info.yaml": "spec: { owner: b }" } }, {})
    yield* through(github, syncOwners("acme"))
    github.contents = { 1: { files: { "catalog-info.yaml": "spec: { owner" } }, 2: EVERYWHERE }
    const { warnings } = yield* through(github, syncOwners("acme"))
    expect(warnings).toEqual([
      expect.stringMatching(/^acme\/repo-1: cannot read catalog-info.yaml/),
    ])
    expect(yield* Effect.forEach([1, 2], ownersOf)).toEqual([
      ["b CATALOG_INFO"],
      ["a CUSTOM_PROPERTY"],
    ])
  })

  for (const field of [
    "organization",
    "repositories",
    "nodes",
    "nodes.0.nameWithOwner",
    "nodes.0.databaseId",
    "nodes.0.root",
    "nodes.0.catalogInfo",
    "nodes.0.catalogInfo.text",
    "file0",
    "file0.object",
    "file0.object.text",
  ]) {
    itInMemory(`stay, with GitHub's reason, when it fails at ${field}`, function* () {
      const files = { "catalog-info.yaml": location("b.yaml"), "b.yaml": ownedBy("b") }
      const github = yield* setUp({ files })
      yield* through(github, syncOwners("acme"))
      github.failsField = (path) => (path.endsWith(field) ? FAULT : undefined)
      const { problem, warnings } = yield* through(github, syncOwners("acme"))
      expect(problem?.message ?? warnings[0]).toContain(FAULT.message)
      expect(yield* ownersOf(1)).toEqual(["b CATALOG_INFO"])
    })
  }

  itInMemory("are read past a repo that is null, which fails the round", function* () {
    const github = yield* setUp({}, { files: { CODEOWNERS: "* @acme/c" } })
    const refusal = { type: "FORBIDDEN", message: "Resource not accessible by integration" }
    github.failsField = (path) => (path.endsWith("0.isEmpty") ? refusal : undefined)
    expect((yield* through(github, syncOwners("acme"))).problem).toMatchObject({
      missingPermission: "Contents: read",
    })
    expect(yield* ownersOf(2)).toEqual(["c CODEOWNERS"])
  })

  itInMemory("are read from a file that speaks of a rate limit", function* () {
    const text = '{ "message": "API rate limit exceeded", "spec": { "owner": "b" } }'
    const github = yield* setUp({ files: { "catalog-info.yaml": text } })
    yield* through(github, syncOwners("acme"))
    expect(yield* ownersOf(1)).toEqual(["b CATALOG_INFO"])
  })

  describe("behind a Location", () => {
    itInMemory("are read through nesting and cycles, one request for each level", function* () {
      const files = {
        "catalog-info.yaml": location("./parts/all.yaml", "parts/till.yaml"),
        "parts/all.yaml":
          "kind: Location\nspec: { target: ./web/ui.yaml, targets: [../catalog-info.yaml] }",
        "parts/till.yaml": ownedBy("group:default/a"),
        "parts/web/ui.yaml": `${ownedBy("b")}\n---\n${location("/parts/all.yaml")}`,
      }
      const github = yield* setUp({ files }, { files })
      takeRequests(github)
      expect((yield* through(github, syncOwners("acme"))).warnings).toEqual([])
      expect(takeRequests(github).slice(1)).toEqual([
        "OwnerFiles",
        "LocationTargets",
        "LocationTargets",
      ])
      expect(yield* ownersOf(2)).toEqual(["a CATALOG_INFO", "b CATALOG_INFO"])

      files["parts/till.yaml"] = ownedBy("c")
      yield* through(github, syncOwners("acme", [2n]))
      expect(yield* ownersOf(2)).toEqual(["b CATALOG_INFO", "c CATALOG_INFO"])
    })

    itInMemory("are never asked for twice in a request that timed out", function* () {
      const files = { "catalog-info.yaml": location("x", "y"), x: ownedBy("a"), y: ownedBy("b") }
      const github = yield* setUp({ files })
      github.intercept = (_, query) => (query?.variables.path1 ? TIMEOUT : undefined)
      yield* through(github, syncOwners("acme"))
      expect(takeRequests(github).filter((name) => name === "LocationTargets")).toHaveLength(3)
      expect(yield* ownersOf(1)).toEqual(["a CATALOG_INFO", "b CATALOG_INFO"])
    })

    const chain = Object.fromEntries(Array.range(1, 6).map((n) => [`${n}`, location(`${n + 1}`)]))
    const optional = (...targets) => location(...targets).replace("{", "{ presence: optional,")
    for (const [title, root, reason] of [
      ["a pattern", location("./*/catalog-info.yaml"), "Patterns are not expanded"],
      ["another host", location("https://example.com/a.yaml"), "not on this repo"],
      ["a missing file", location("gone.yaml"), "gone.yaml. No such file"],
      ["too deep a chain", location("1"), "more than 5 deep"],
      ["too many targets", optional(...Array.range(101, 302)), /Only 200 targets.*: 1\.$/],
    ]) {
      itInMemory(`stay after ${title}, unless other owners are found`, function* () {
        const files = { ...chain, "catalog-info.yaml": ownedBy("a") }
        const github = yield* setUp({ files })
        yield* through(github, syncOwners("acme"))
        for (const [text, owner] of [
          [root, "a"],
          [`${root}\n---\n${ownedBy("b")}`, "b"],
        ]) {
          files["catalog-info.yaml"] = text
          const { warnings } = yield* through(github, syncOwners("acme"))
          expect(warnings).toEqual([expect.stringMatching(reason)])
          expect(yield* ownersOf(1)).toEqual([`${owner} CATALOG_INFO`])
        }
      })
    }

    itInMemory("are added, and none removed, while one target is broken", function* () {
      const files = { "catalog-info.yaml": location("x", "y"), x: ownedBy("a"), y: "" }
      const github = yield* setUp({ files })
      yield* through(github, syncOwners("acme"))
      Object.assign(files, { x: "spec: {", y: ownedBy("b") })
      const { warnings } = yield* through(github, syncOwners("acme"))
      expect(warnings).toEqual([expect.stringMatching(/^acme\/repo-1: cannot read x\./)])
      expect(yield* ownersOf(1)).toEqual(["a CATALOG_INFO", "b CATALOG_INFO"])
    })
  })

  itInMemory("of some repos are read without a listing", function* () {
    const github = yield* setUp(EVERYWHERE, EVERYWHERE, EVERYWHERE)
    github.repos.pop()
    takeRequests(github)
    expect((yield* through(github, syncOwners("acme", [2n, 3n, 99n]))).problem).toBeUndefined()
    expect(takeRequests(github)).not.toContain("OwnerFiles")
    expect(yield* Effect.forEach([1, 2, 3], ownersOf)).toEqual([[], ["a CUSTOM_PROPERTY"], []])
  })
})
