import type { Resolvers } from "./generated/resolver-types.ts"
import { scalars } from "./scalars.ts"

export const sharedResolvers: Resolvers = {
  ...scalars,
  PageInfo: {
    hasNextPage: (info, _, { run }) => run(info.hasNextPage),
    hasPreviousPage: (info, _, { run }) => run(info.hasPreviousPage),
  },
}
