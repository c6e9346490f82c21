import { compareKeys, type SortKey } from "./sort-key.ts"

/** The versions between two cuts. Without a cut, that side has no end. */
export interface VersionInterval {
  readonly from?: Cut | undefined
  readonly to?: Cut | undefined
}

/** A point just below or just above a key, so that every version lies on one side of it. */
export interface Cut {
  readonly key: SortKey
  readonly side: -1 | 1
}

export const below = (key: SortKey): Cut => ({ key, side: -1 })
export const above = (key: SortKey): Cut => ({ key, side: 1 })

export const contains = ({ from, to }: VersionInterval, version: SortKey): boolean =>
  (!from || isBefore(from, above(version))) && (!to || isBefore(below(version), to))

/** The versions that lie in an interval of each list. Empty if there are none. */
export const intersect = (
  lefts: readonly VersionInterval[],
  rights: readonly VersionInterval[],
): VersionInterval[] =>
  lefts.flatMap((left) =>
    rights.flatMap((right) => {
      const from =
        !left.from || (right.from && isBefore(left.from, right.from)) ? right.from : left.from
      const to = !left.to || (right.to && isBefore(right.to, left.to)) ? right.to : left.to
      return from && to && !isBefore(from, to) ? [] : [{ from, to }]
    }),
  )

const isBefore = (left: Cut, right: Cut): boolean =>
  (compareKeys(left.key, right.key) || left.side - right.side) < 0
