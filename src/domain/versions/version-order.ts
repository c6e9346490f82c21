import type { Ordering } from "effect"

/** How one ecosystem reads and orders its versions. The order is total over what it can read. */
export interface VersionOrder<Version = unknown> {
  /** Undefined if the text is not one version, as when it is a range. */
  parse(text: string): Version | undefined
  compare(left: Version, right: Version): Ordering.Ordering
  /** False if only convention orders the two, as when one lies outside the ecosystem's numbering. */
  areComparable(left: Version, right: Version): boolean
}
