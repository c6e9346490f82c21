import { foldCase } from "../shared/text.ts"

export type OwnerSourceKind = "repos" | "stars" | "teams" | "owners" | "dependencies"

/** One thing that is synced, and that can fail without the others. */
export interface SyncSource {
  /** Such as `teams of acme`. It identifies the source. */
  readonly name: string
  readonly kind: OwnerSourceKind | "health" | "advisories"
  /** The case-folded login on GitHub, for the kinds that have one. */
  readonly ownerKey: string | null
}

export const sourceOf = (kind: OwnerSourceKind, login: string): SyncSource => ({
  name: `${kind} of ${foldCase(login)}`,
  kind,
  ownerKey: foldCase(login),
})

export const HEALTH: SyncSource = { name: "health", kind: "health", ownerKey: null }

export const ADVISORIES: SyncSource = { name: "advisories", kind: "advisories", ownerKey: null }
