import { Effect } from "effect"
import type { OwnerRenameLog, PastRename } from "../../domain/catalog/owner-rename.ts"

/** The renames that this server has followed since it started. */
export const makeRecentRenames = (): OwnerRenameLog["Service"] => {
  const renames: PastRename[] = []
  return {
    all: Effect.sync(() => [...renames]),
    append: (rename) => Effect.sync(() => void renames.push(rename)),
  }
}
