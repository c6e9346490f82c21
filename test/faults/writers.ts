import { expect, vi } from "vitest"
import { repoJson, SAVE_REPOS } from "../support/catalog/repos.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "../support/dependencies/snapshots.ts"
import { eventId, eventInput, RECORD_EVENTS } from "../support/monitoring/events.ts"
import { memberInput, SAVE_TEAM, teamInput } from "../support/teams/teams.ts"

const OFFICE = { street: "1 Main St", city: "Springfield" }
const PAIR = [0, 1]

/** Round `n` makes one write of several rows in each area. `read` finds it `whole` or `absent`. */
const AREAS = [
  {
    write: (n) => [
      SAVE_REPOS,
      {
        inputs: PAIR.map((i) =>
          repoJson(2 * n + i, {
            owner: "initech",
            language: `L${n % 3}`,
            topics: [`t${(n + i) % 4}`],
          }),
        ),
      },
    ],
    read: (n) => [
      "query ($a: Long!, $b: Long!) { a: githubRepo(id: $a) { id } b: githubRepo(id: $b) { id } }",
      { a: 2 * n, b: 2 * n + 1 },
    ],
    whole: (n) => ({ a: { id: 2 * n }, b: { id: 2 * n + 1 } }),
    absent: { a: null, b: null },
  },
  {
    write: (n) => [
      SAVE_TEAM,
      {
        input: teamInput(`round-${n}`, {
          members: PAIR.map((i) => memberInput(`M ${i}`, { office: OFFICE })),
          repoIds: [2 * n],
        }),
      },
    ],
    read: (n) => [
      "query ($slug: String!) { team(slug: $slug) { members { office { street city } } repos { totalCount } } }",
      { slug: `round-${n}` },
    ],
    whole: () => ({
      team: { members: PAIR.map(() => ({ office: OFFICE })), repos: { totalCount: 1 } },
    }),
    absent: { team: null },
  },
  {
    write: (n) => [
      SAVE_SNAPSHOT,
      { input: snapshotInput(2 * n, { a: ["npm x 1"], b: ["npm y 2"] }) },
    ],
    read: (n) => [
      "query ($id: Long!) { githubRepo(id: $id) { dependencySnapshot { manifests { dependencies { items { name } } } } } }",
      { id: 2 * n },
    ],
    whole: () => ({
      githubRepo: {
        dependencySnapshot: {
          manifests: ["x", "y"].map((name) => ({ dependencies: { items: [{ name }] } })),
        },
      },
    }),
    absent: { githubRepo: { dependencySnapshot: null } },
  },
  {
    write: (n) => [
      RECORD_EVENTS,
      {
        inputs: PAIR.map((i) =>
          eventInput({ id: eventId(2 * n + i), serviceName: `round-${n}`, hostName: `host-${i}` }),
        ),
      },
    ],
    read: (n) => [
      "query ($name: String!) { serviceEvents(filter: { serviceName: $name }) { nodes { id } } serviceHealth(filter: { serviceName: $name }) { totalCount } }",
      { name: `round-${n}` },
    ],
    whole: (n) => ({
      serviceEvents: { nodes: [{ id: eventId(2 * n + 1) }, { id: eventId(2 * n) }] },
      serviceHealth: { totalCount: 2 },
    }),
    absent: { serviceEvents: { nodes: [] }, serviceHealth: { totalCount: 0 } },
  },
]

const FIRST_ROUND = 1000

/**
 * Writes without pause, three at a time to each of `servers`, whose entries may be replaced
 * meanwhile. A round ends at its first write that is not acknowledged.
 */
export const startWriters = (servers) => {
  const writes = []
  const failures = new Set<string>()
  const finishedRounds = servers.map(() => 0)
  let nextRound = FIRST_ROUND
  let isStopped = false

  const writeRound = async (index: number, round: number) => {
    for (const area of AREAS) {
      const failure = await servers[index].graphql(...area.write(round)).then(
        ({ errors }) => errors && (errors[0].extensions?.code ?? errors[0].message),
        () => "no answer",
      )
      writes.push({ area, round, isAcknowledged: !failure })
      if (failure) {
        failures.add(failure)
        return new Promise((resolve) => setTimeout(resolve, 100))
      }
    }
    finishedRounds[index]++
  }
  const writers = servers.flatMap((_, index) =>
    [1, 2, 3].map(async () => {
      while (!isStopped) await writeRound(index, nextRound++)
    }),
  )

  return {
    failures,
    /** Waits until every server has taken further writes of each kind. */
    progress: async () => {
      const goals = finishedRounds.map((count) => count + 4)
      await vi.waitUntil(() => goals.every((goal, index) => finishedRounds[index] >= goal), 30_000)
    },
    stop: async () => {
      isStopped = true
      await Promise.all(writers)
    },
    /** An acknowledged write is there whole. Any other is there whole, or not at all. */
    expectNothingLost: async (server) => {
      for (const { area, round, isAcknowledged } of writes) {
        const allowed = [area.whole(round), ...(isAcknowledged ? [] : [area.absent])]
        expect(allowed).toContainEqual(await server.data(...area.read(round)))
      }
      await expectTrueTallies(server)
    },
  }
}

/** Without a filter the tallies answer. With one that every repo passes, the rows are counted. */
export const expectTrueTallies = async ({ data }) => {
  const counts = `query ($filter: GitHubRepoFilter) {
    githubRepos(filter: $filter) { totalCount }
    githubRepoFacets(filter: $filter) { owners { value count } languages { value count } topics { value count } }
  }`
  expect(await data(counts)).toEqual(await data(counts, { filter: { minStars: 0 } }))
}

/** Makes one new write in each area, and finds it again. */
export const expectToTakeWrites = async (server) => {
  for (const { write, read, whole } of AREAS) {
    await server.data(...write(FIRST_ROUND))
    expect(await server.data(...read(FIRST_ROUND))).toEqual(whole(FIRST_ROUND))
  }
  await expectTrueTallies(server)
}
