import { and, asc, desc, type SQL, sql, type SQLWrapper } from "drizzle-orm"
import type { Slice } from "../../../domain/shared/connection.ts"

/** A total order whose keys all run one way, so that one row comparison can seek in an index. */
export interface Keyset {
  readonly keys: readonly SQLWrapper[]
  readonly isDescending: boolean
}

/** The `ORDER BY` of the list, or of its reverse to read from the end. */
export const keysetOrder = ({ keys, isDescending }: Keyset, fromEnd = false): SQL[] =>
  keys.map(isDescending === fromEnd ? asc : desc)

/** The rows strictly between a slice's positions. Each position has one value for each key. */
export const keysetRange = (
  { keys, isDescending }: Keyset,
  { after, before }: Slice<readonly string[]>,
): SQL | undefined => {
  const row = sql.join([...keys], sql`, `)
  const [later, earlier] = isDescending ? [sql`<`, sql`>`] : [sql`>`, sql`<`]
  return and(after && sql`(${row}) ${later} ${after}`, before && sql`(${row}) ${earlier} ${before}`)
}
