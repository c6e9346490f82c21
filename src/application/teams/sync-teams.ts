import type { Effect } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import type { SyncReport } from "../../domain/shared/sync-report.ts"
import { GitHubTeams, type TeamListing } from "../../domain/teams/github-teams.ts"
import { TeamSyncRepository } from "../../domain/teams/team-sync-repository.ts"
import { planTeamSync } from "../../domain/teams/team-sync.ts"
import { useCase } from "../use-case.ts"

export type SyncTeamsError = GitHubFailed | SaveFailed

/** Stores an organisation's teams and their members, once the listing has ended without an error. */
export const syncTeams = useCase(
  "syncTeams",
  "write",
)(function* (
  org: string,
): Effect.fn.Return<SyncReport, SyncTeamsError, GitHubTeams | TeamSyncRepository> {
  const listing = yield* GitHubTeams.use((github) => github.listTeams(org))
  const { writes, removedIds, warnings } = yield* TeamSyncRepository.use((teams) =>
    teams.reviseTeams((stored) => planTeamSync(stored, listing)),
  )
  const changed = writes.filter(({ before, team }) => team.version !== before?.team.version)
  const created = changed.filter(({ before }) => before === undefined).length
  const unlinked = changed.filter(({ link }) => link === null).length
  const updated = changed.length - created - unlinked
  const read = listing.teams.length
  return {
    counts: {
      read,
      created,
      updated,
      unchanged: read - created - updated,
      removed: removedIds.length + unlinked,
    },
    warnings: [...gapsIn(listing), ...warnings],
  }
})

function* gapsIn(listing: TeamListing): Generator<string> {
  const { teams, isComplete, showsEmails, orgLogin, errors } = listing
  for (const error of errors) yield `GitHub failed to show a part of the teams (${error}).`
  if (teams.length === 0 && isComplete) {
    yield `GitHub shows no teams. If there are some, use the token of a member of ${orgLogin}.`
  }
  if (!showsEmails)
    yield "GitHub refused to show addresses. A classic token needs the scope user:email."
  if (!isComplete) yield "GitHub listed fewer teams than it counted, so none was removed."
  for (const { slug, hasAllMembers, hasAllPermissions } of teams) {
    if (!hasAllMembers) yield `GitHub listed only some members of ${slug}, so none was removed.`
    if (!hasAllPermissions) yield `GitHub listed only some repos of ${slug}, so none was removed.`
  }
}
