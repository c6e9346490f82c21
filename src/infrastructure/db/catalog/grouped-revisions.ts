import type { RepoKeys } from "../../../domain/catalog/repo-repository.ts"
import type { RepoWorkingSet } from "../../../domain/catalog/repo-working-set.ts"
import { MAX_NOTICES_PER_WRITE } from "../../../domain/shared/feed.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { describeFault } from "../query/failures.ts"
import { reviseRows } from "./writes.ts"

/** Each waiting save holds its input in memory, so one more than this fails as unavailable. */
export const MAX_WAITING_SAVES = 1000

interface Waiting {
  readonly keys: RepoKeys
  /** Edits, and returns what to call once that is committed. */
  readonly apply: (repos: RepoWorkingSet) => () => void
  readonly reject: (thrown: unknown) => void
}

/**
 * Like `reviseRows`. Writes are serialised anyway, so the revisions that arrive during one
 * transaction share the next, in order. None is acknowledged before that commits.
 */
export const groupedRevisions = (
  drizzle: Drizzle,
  noteWritten: (rows: number) => void,
): (<A>(keys: RepoKeys, edit: (repos: RepoWorkingSet) => A) => Promise<A>) => {
  const queue: Waiting[] = []
  let isWriting = false

  const write = async (group: readonly Waiting[]): Promise<void> => {
    const keys = {
      ids: group.flatMap(({ keys }) => keys.ids),
      fullNames: group.flatMap(({ keys }) => keys.fullNames),
    }
    try {
      const { outcome: acknowledgements, written } = await reviseRows(drizzle, keys, (repos) =>
        group.map(({ apply }) => apply(repos)),
      )
      noteWritten(written)
      for (const acknowledge of acknowledgements) acknowledge()
    } catch (thrown) {
      if (describeFault(thrown).isUnavailable) {
        // Those still waiting would each sit through the same timeout in turn.
        for (const { reject } of [...group, ...queue.splice(0)]) reject(thrown)
      } else if (group.length > 1) {
        // Nothing was stored, and one of them may be to blame for all.
        for (const alone of group) await write([alone])
      } else {
        group[0]?.reject(thrown)
      }
    }
  }

  const drain = async (): Promise<void> => {
    isWriting = true
    while (queue.length > 0) await write(queue.splice(0, nextGroupSize(queue)))
    isWriting = false
  }

  return (keys, edit) =>
    new Promise((resolve, reject) => {
      if (queue.length >= MAX_WAITING_SAVES) {
        throw Object.assign(new Error("too many saves are waiting"), { code: "QUEUE_FULL" })
      }
      const apply: Waiting["apply"] = (repos) => {
        const outcome = edit(repos)
        return () => resolve(outcome)
      }
      queue.push({ keys, apply, reject })
      if (!isWriting) void drain()
    })
}

/** Small enough that subscribers still hear of each repo, but at least one. */
const nextGroupSize = (queue: readonly Waiting[]): number => {
  let repos = 0
  const firstLeftOut = queue.findIndex(({ keys }) => {
    repos += Math.max(keys.ids.length, keys.fullNames.length)
    return repos > MAX_NOTICES_PER_WRITE
  })
  return firstLeftOut === -1 ? queue.length : Math.max(firstLeftOut, 1)
}
