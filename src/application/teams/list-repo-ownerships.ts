import type { Effect } from "effect"
import type { RepoWith } from "../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../domain/shared/errors.ts"
import type { Ownership } from "../../domain/teams/ownership.ts"
import { TeamRepository } from "../../domain/teams/team-repository.ts"
import type { TeamSelection } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"

export type ListRepoOwnershipsError = FetchFailed

export const listRepoOwnerships = useCase(
  "listRepoOwnerships",
  "read",
)(function* (
  repo: RepoWith,
  selection?: TeamSelection,
): Effect.fn.Return<readonly Ownership[], ListRepoOwnershipsError, TeamRepository> {
  const teams = yield* TeamRepository
  return yield* teams.ownershipsOf(repo.id, selection)
})
