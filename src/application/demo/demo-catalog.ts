// A small, made-up company. Everything is derived from a repo's rank, so each start gives the same.
import type { RepoInput } from "../../domain/catalog/repo-draft.ts"
import type { TeamInput } from "../../domain/teams/team-draft.ts"

const PRODUCTS = [
  { name: "teleporter", team: "Transport", does: "moves parcels without the road between" },
  { name: "moon-cheese", team: "Kitchen", does: "ripens cheese in low gravity" },
  { name: "cloud-herder", team: "Weather", does: "keeps clouds where they were ordered" },
  { name: "dragon-post", team: "Transport", does: "delivers letters, lightly toasted" },
  { name: "sock-finder", team: "Household", does: "reunites lost socks" },
  { name: "time-kettle", team: "Kitchen", does: "boils water five minutes ago" },
  { name: "rainbow-press", team: "Weather", does: "irons the creases out of rainbows" },
  { name: "dream-archive", team: "Library", does: "files dreams by plot" },
  { name: "gnome-payroll", team: "Household", does: "pays garden gnomes in buttons" },
  { name: "echo-store", team: "Library", does: "sells second-hand echoes" },
  { name: "carpet-pilot", team: "Transport", does: "plans routes for flying carpets" },
  { name: "toast-oracle", team: "Kitchen", does: "predicts which side will land" },
] as const

const PARTS = [
  { name: "api", kind: "The API of", language: "Java", topics: ["api", "backend"] },
  { name: "web", kind: "The website of", language: "TypeScript", topics: ["frontend", "react"] },
  { name: "worker", kind: "Background jobs for", language: "Go", topics: ["backend", "queue"] },
  { name: "sdk", kind: "An API client for", language: "TypeScript", topics: ["api", "sdk"] },
  { name: "forecast", kind: "Demand models for", language: "Python", topics: ["data"] },
  { name: "cli", kind: "A command line for", language: "Rust", topics: ["cli"] },
  { name: "admin", kind: "The back office of", language: "TypeScript", topics: ["frontend"] },
  { name: "reports", kind: "Nightly reports on", language: "Python", topics: ["data", "backend"] },
  { name: "legacy", kind: "The first version of", language: "Java", topics: ["backend"] },
  { name: "docs", kind: "The handbook of", language: null, topics: ["docs"] },
] as const

const ANIMALS = ["Otter", "Heron", "Badger", "Lynx", "Puffin", "Newt", "Marten"]
const OWNERS = ["example-corp", "example-labs", "example-corp", "example-garage"]
const LICENSES = ["MIT", "Apache-2.0", "MIT", "BSD-3-Clause", null]
export const DAY_MILLIS = 86_400_000

export const cycle = <A>(items: readonly A[], index: number): A => items[index % items.length] as A

export const ENTRIES = PARTS.flatMap((part) => PRODUCTS.map((product) => ({ part, product }))).map(
  (entry, rank) => ({
    ...entry,
    rank,
    id: BigInt(rank + 1),
    name: `${entry.product.name}-${entry.part.name}`,
    slug: entry.product.team.toLowerCase(),
  }),
)

export const demoRepos = (now: number): RepoInput[] =>
  ENTRIES.map(({ id, name, part, product, rank }) => {
    const owner = cycle(OWNERS, PRODUCTS.indexOf(product))
    const daysAgo = (days: number): string => new Date(now - days * DAY_MILLIS).toISOString()
    const stars = Math.round(9000 / (rank + 2) + ((rank * 37) % 23))
    return {
      id,
      owner,
      name,
      fullName: `${owner}/${name}`,
      description: `${part.kind} ${product.name}, which ${product.does}`,
      language: part.language,
      topics: [...part.topics, product.name],
      license: cycle(LICENSES, rank),
      stargazersCount: stars,
      forksCount: Math.floor(stars / 7),
      openIssuesCount: (rank * 7) % 31,
      isPrivate: part.name === "admin",
      isArchived: part.name === "legacy",
      defaultBranch: "main",
      createdAt: daysAgo(60 + 110 * PRODUCTS.indexOf(product) + 9 * PARTS.indexOf(part)),
      updatedAt: daysAgo((rank * 5) % 29),
      pushedAt: daysAgo((rank * 5) % 29),
    }
  })

/** Nobody owns the legacy repos. */
export const demoTeams: readonly TeamInput[] = [...new Set(PRODUCTS.map(({ team }) => team))].map(
  (team, index) => ({
    slug: team.toLowerCase(),
    name: `${team} team`,
    members: [0, 1, 2].map((seat) => {
      const animal = cycle(ANIMALS, index * 3 + seat)
      return { name: `Demo ${animal}`, email: `${animal.toLowerCase()}@example.com` }
    }),
    repoIds: ENTRIES.filter(
      ({ product, part }) => product.team === team && part.name !== "legacy",
    ).map(({ id }) => id),
  }),
)

/** Its services are always up, so that an example in the docs can show one. */
export const STEADY_HOST = "north.example.net"

/** Each API, website and worker runs on two hosts. */
export const demoServices = ENTRIES.filter(({ part }) => PARTS.indexOf(part) < 3).flatMap(
  ({ id, name, slug }) =>
    [STEADY_HOST, "south.example.net"].map((hostName) => ({
      repoId: id,
      serviceName: name,
      hostName,
      owningTeamName: slug,
    })),
)
