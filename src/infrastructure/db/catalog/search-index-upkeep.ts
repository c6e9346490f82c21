import { sql } from "drizzle-orm"
import type { Drizzle } from "../query/drizzle.ts"
import { SEARCH_INDEX } from "./tables.ts"

/** Well before PostgreSQL's own limit, which a few thousand saves reach. */
const SAVES_BETWEEN_MERGES = 1000

/**
 * The search index collects new entries in a list, and the write that fills the list has to merge
 * it: a third of a second in which, as writers take turns, nobody saves. Told of each save, this
 * merges sooner and on another connection.
 */
export const searchIndexUpkeep = (drizzle: Drizzle): ((saves: number) => void) => {
  let unmerged = 0
  return (saves) => {
    unmerged += saves
    if (unmerged < SAVES_BETWEEN_MERGES) return
    unmerged = 0
    // If this fails, as it does for a role that does not own the index, PostgreSQL still merges.
    drizzle
      .execute(sql`select gin_clean_pending_list(${SEARCH_INDEX}::text::regclass)`)
      .catch(() => undefined)
  }
}
