import type { Effect } from "effect"
import {
  AdvisoryRepository,
  type FindingPage,
} from "../../domain/advisories/advisory-repository.ts"
import type { RepoSelection } from "../../domain/catalog/repo.ts"
import type { TeamView } from "../../domain/teams/team-view.ts"
import { useCase } from "../use-case.ts"
import {
  type FindingQueryError,
  type FindingQueryInput,
  parseFindingQuery,
} from "./finding-query.ts"

export const listTeamFindings = useCase(
  "listTeamFindings",
  "read",
)(function* (
  team: TeamView,
  input: FindingQueryInput,
  repoFields?: RepoSelection,
): Effect.fn.Return<FindingPage, FindingQueryError, AdvisoryRepository> {
  const { filter, range } = yield* parseFindingQuery(input)
  const advisories = yield* AdvisoryRepository
  return yield* advisories.findingsOfTeam(team.id, filter, range, repoFields)
})
