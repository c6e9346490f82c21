import type { Page } from "../../../domain/shared/paging.ts"
import type { GraphQLContext } from "../execution/context.ts"
import type { Resolvers } from "../generated/resolver-types.ts"
import { scalars } from "./scalars.ts"

export const sharedResolvers: Resolvers = {
  ...scalars,
  PageInfo: {
    hasNextPage: (info, _, { run }) => run(info.hasNextPage),
    hasPreviousPage: (info, _, { run }) => run(info.hasPreviousPage),
  },
}

/** The resolvers of any type with a `totalCount`. */
export const countedWhenSelected = {
  totalCount: (
    page: Pick<Page<unknown>, "totalCount">,
    _: unknown,
    { run }: GraphQLContext,
  ): Promise<number> => run(page.totalCount),
}
