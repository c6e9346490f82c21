import type { GitHubModel, RepoContent, Team, User } from "../../test/support/github/model.ts"
import { seededRandom } from "./random.ts"

export const ORG_SIZE = { repos: 5000, teams: 500, users: 3000, packagesPerRepo: 500 }

/**
 * One team has every user and reads every repo. Ten large ones have 150 members and write to 250
 * repos, and the others have up to 30 of each. A fifth of the repos has each source of ownership.
 */
export const madeUpOrg = (): Pick<GitHubModel, "repos" | "teams" | "contents"> => {
  const random = seededRandom(14)
  const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1)
  const users = range(ORG_SIZE.users).map((id): User => ({
    id,
    login: `user-${id}`,
    email: id % 3 ? "" : `user-${id}@example.com`,
  }))
  const teams = range(ORG_SIZE.teams).map((id): Required<Pick<Team, "permissions">> & Team => {
    const [memberCount, repoCount] =
      id <= 11 ? [150, 250] : [1 + random.below(30), random.below(25)]
    const repoIds =
      id === 1
        ? range(ORG_SIZE.repos)
        : range(repoCount).map(() => 1 + random.below(ORG_SIZE.repos))
    return {
      id,
      slug: `team-${id}`,
      members: id === 1 ? users : range(memberCount).map(() => random.pick(users)),
      permissions: Object.fromEntries(
        repoIds.map((repoId) => [repoId, id === 1 ? "READ" : "WRITE"]),
      ),
    }
  })

  const packages = range(20_000).map((id) => `pkg:npm/package-${id}@1.${id % 7}.0`)
  const otherRules = range(40)
    .map((line) => `/src/part-${line}/ @acme/team-${line}\n`)
    .join("")
  const contentOf = (id: number): RepoContent => {
    const team = random.pick(teams)
    const start = random.below(packages.length - ORG_SIZE.packagesPerRepo)
    if (id % 5 === 3) team.permissions[id] = "ADMIN"
    return {
      packages: packages.slice(start, start + ORG_SIZE.packagesPerRepo),
      ...[
        { properties: { owner: team.slug } },
        { files: { "catalog-info.yaml": `kind: Component\nspec:\n  owner: group:${team.slug}\n` } },
        { files: { ".github/CODEOWNERS": `* @acme/${team.slug}\n${otherRules}` } },
      ][id % 5],
    }
  }
  const ids = range(ORG_SIZE.repos)
  return {
    teams,
    contents: Object.fromEntries(ids.map((id) => [id, contentOf(id)])),
    repos: ids.map((id) => ({
      id,
      name: `repo-${id}`,
      full_name: `acme/repo-${id}`,
      owner: { login: "acme" },
      private: id % 2 === 0,
      created_at: "2020-01-01T00:00:00Z",
      updated_at: "2024-01-01T00:00:00Z",
      pushed_at: new Date(Date.UTC(2024, 0, 1, 0, id)).toISOString(),
    })),
  }
}
