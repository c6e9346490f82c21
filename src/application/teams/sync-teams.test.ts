import { expect } from "@effect/vitest"
import {
  githubTeam,
  teamListing,
  withGitHubTeams,
} from "../../../test/support/teams/github-teams.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { syncTeams } from "./sync-teams.ts"

const core = (overrides = {}) => [githubTeam(1, "core", overrides)]

for (const [gap, listing, warning] of [
  ["an error", teamListing(core(), { errors: ["Timeout"] }), /a part of the teams \(Timeout\)/],
  ["no teams", teamListing([]), /shows no teams.*a member of acme/],
  ["no addresses", teamListing(core(), { showsEmails: false }), /user:email/],
  ["fewer teams than counted", teamListing([], { isComplete: false }), /fewer teams/],
  ["some members", teamListing(core({ hasAllMembers: false })), /some members of core/],
  ["some repos", teamListing(core({ hasAllPermissions: false })), /some repos of core/],
]) {
  itInMemory(`gives one warning for a listing with ${gap}`, function* () {
    const { warnings } = yield* withGitHubTeams(syncTeams("acme"), { listing })
    expect(warnings).toEqual([expect.stringMatching(warning)])
  })
}
