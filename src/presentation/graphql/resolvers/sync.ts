import { forgetSyncSource } from "../../../application/sync/forget-sync-source.ts"
import { listSyncStatus } from "../../../application/sync/list-sync-status.ts"
import type { Resolvers } from "../generated/resolver-types.ts"

export const syncResolvers: Resolvers = {
  Query: {
    syncStatus: (_, __, { run }) => run(listSyncStatus()),
  },
  Mutation: {
    forgetSyncSource: (_, { source }, { run }) => run(forgetSyncSource(source)),
  },
}
