import { Effect, Layer } from "effect"
import { OwnerRenameLog } from "../../../src/domain/catalog/owner-rename.ts"
import type { InMemoryTables } from "../in-memory-tables.ts"

export const inMemoryOwnerRenameLog = ({ ownerRenames }: InMemoryTables) =>
  Layer.succeed(OwnerRenameLog, {
    all: Effect.sync(() => [...ownerRenames]),

    append: (rename) => Effect.sync(() => void ownerRenames.push(rename)),
  })
