import { Effect } from "effect"
import type { SyncSource } from "../../../src/domain/sync/source.ts"
import { SyncSourceRepository } from "../../../src/domain/sync/sync-status.ts"

/** Stores sources that have not finished a round yet. */
export const storeSources = (...sources: SyncSource[]) =>
  SyncSourceRepository.use((stored) => Effect.forEach(sources, (source) => stored.save(source, {})))
