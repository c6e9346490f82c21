import { Effect, Option, Stream } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import { MAX_PAGE_SIZE, type PageSize } from "../../domain/shared/paging.ts"
import { foldCase } from "../../domain/shared/text.ts"

/** The listed repos of these owners, private ones included, ignoring letter case. */
export const reposOwnedBy = (
  owners: readonly string[],
): Stream.Stream<Repo, FetchFailed, RepoRepository> => {
  const query = { filter: { owners: owners.map(foldCase) }, order: "CREATED_ASC" } as const
  const limit = MAX_PAGE_SIZE as PageSize
  return Stream.paginate(0, (offset) =>
    Effect.map(
      RepoRepository.use((repos) => repos.list(query, { offset, limit })),
      (page) => [page, page.length < limit ? Option.none() : Option.some(offset + limit)] as const,
    ),
  )
}
