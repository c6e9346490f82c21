import { Effect, Stream } from "effect"
import { GitHubFailed } from "../../../src/domain/catalog/github.ts"
import { GitHubTeams } from "../../../src/domain/teams/github-teams.ts"

/** A user who shows no address. */
export const githubUser = (id: number, overrides = {}) => {
  const { login = `user-${id}` } = overrides as { login?: string }
  return {
    id: BigInt(id),
    login,
    name: `User ${id}`,
    publicEmail: null,
    noReplyEmail: `${id}+${login}@users.noreply.github.com`,
    ...overrides,
  }
}

export const githubTeam = (id: number, slug: string, overrides = {}) => ({
  id: BigInt(id),
  parentId: null,
  slug,
  name: `GitHub team ${id}`,
  description: null,
  isSecret: false,
  members: [],
  hasAllMembers: true,
  permissions: new Map(),
  hasAllPermissions: true,
  ...overrides,
})

/** All of acme's teams, as its owner sees them. */
export const teamListing = (teams, overrides = {}) => ({
  orgId: 1n,
  orgLogin: "acme",
  teams,
  isComplete: true,
  showsSecretTeams: true,
  showsEmails: true,
  errors: [],
  ...overrides,
})

/** Makes a listing that of a second organisation. */
export const OTHER_ORG = { orgId: 2n, orgLogin: "globex" }

export const refusal = (missingPermission: string) =>
  new GitHubFailed({ message: `Grant ${missingPermission}.`, missingPermission })

/**
 * Runs a use case against a GitHub that shows `listing`, and for each repo id in `properties` and
 * `files` those claims. Any of the three may be a `refusal`. Repo 1 must be named `repo-1`.
 */
export const withGitHubTeams = (useCase, { listing = undefined, properties = {}, files = {} }) => {
  const answer = (given) =>
    given instanceof GitHubFailed ? Effect.fail(given) : Effect.succeed(given)
  const read = (id, claims) => claims && { repoId: BigInt(id), claims, warnings: [] }
  const list = (source) =>
    Stream.fromIterableEffect(
      Effect.map(answer(source), (all) => Object.entries(all).map(([id, each]) => read(id, each))),
    )
  const idIn = (fullName) => fullName.split("-").at(-1)
  return Effect.provideService(useCase, GitHubTeams, {
    listTeams: () => answer(listing),
    listPropertyClaims: () => list(properties),
    listFileClaims: () => list(files),
    readPropertyClaims: (name) => Effect.map(answer(properties), (all) => all[idIn(name)] ?? {}),
    readFileClaims: (name) => Effect.map(answer(files), (all) => read(idIn(name), all[idIn(name)])),
  })
}
