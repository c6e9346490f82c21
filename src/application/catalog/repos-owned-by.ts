import { Effect, Option, Stream } from "effect"
import { repoCursors, type RepoPosition } from "../../domain/catalog/repo-cursors.ts"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { MAX_PAGE_SIZE } from "../../domain/shared/paging.ts"
import { foldCase } from "../../domain/shared/text.ts"

/** The listed repos of these owners, private ones included, ignoring letter case. */
export const reposOwnedBy = (
  owners: readonly string[],
): Stream.Stream<Repo, FetchFailed, RepoRepository> =>
  Stream.flatMap(Stream.fromIterable(new Set(owners.map(foldCase))), reposOf)

/** An index holds one owner's repos in order, so each page starts where the last one ended. */
const reposOf = (ownerKey: string): Stream.Stream<Repo, FetchFailed, RepoRepository> => {
  const query = { filter: { owners: [ownerKey] }, order: "CREATED_ASC" } as const
  const { positionOf } = repoCursors(query)
  return Stream.paginate(undefined, (after: RepoPosition | undefined) =>
    Effect.map(
      RepoRepository.use((repos) =>
        repos.slice(query, { after, limit: MAX_PAGE_SIZE, fromEnd: false }),
      ),
      (page) =>
        [page, Option.map(Option.fromUndefinedOr(page[MAX_PAGE_SIZE - 1]), positionOf)] as const,
    ),
  )
}
