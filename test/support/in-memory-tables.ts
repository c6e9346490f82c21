import { Effect } from "effect"
import { Subscribers } from "../../src/domain/shared/feed.ts"

/** What the in-memory repositories share, as the real ones share a database. */
export const inMemoryTables = () => {
  let lastId = 0n
  return {
    nextId: () => ++lastId,
    repos: new Map(),
    githubReplies: new Map(),
    ownerRenames: [],
    teams: new Map(),
    /** By team id: its link to GitHub. */
    teamLinks: new Map(),
    /** By `teamId/repoId`, for the links that sync made. */
    linkSources: new Map(),
    /** The team id by case-folded slug. */
    formerSlugs: new Map(),
    /** By repo id. */
    ownerClaims: new Map(),
    reportAttempts: new Map(),
    openReports: new Map(),
    /** By case-folded id. */
    advisoryRecords: new Map(),
    wholeEcosystems: new Set(),
    /** By repo id. Each manifest holds its graph. */
    snapshots: new Map(),
    /** By `identityOf`. */
    versions: new Map(),
    /** Each time in which a repo had a version. */
    history: [],
    matches: [],
    /** By id. Each alert holds its findings. */
    alerts: new Map(),
    alertEvents: [],
    /** By repo id, the work by name key. Null stands for all packages. */
    alertQueue: new Map(),
    alertSubscribers: new Subscribers(),
    /** The events by id, in the order in which they were recorded. */
    events: new Map(),
    /** By `serviceKey`, for the instances that are not retired. */
    latestEvents: new Map(),
    teamSubscribers: new Subscribers(),
  }
}

export type InMemoryTables = ReturnType<typeof inMemoryTables>

export const pageOf = (all, { offset, limit }) => ({
  items: all.slice(offset, offset + limit),
  totalCount: Effect.succeed(all.length),
})

export const foundOr = (found, notFound) => (found ? Effect.succeed(found) : Effect.fail(notFound))

/** A comparator by text, in the order of code points. */
export const byText = (textOf) => (left, right) =>
  Buffer.compare(Buffer.from(textOf(left)), Buffer.from(textOf(right)))
