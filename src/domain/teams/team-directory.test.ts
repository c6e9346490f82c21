import { expect, it } from "vitest"
import { teamDirectory } from "./team-directory.ts"

const team = (id, slug, githubName = undefined, formerSlugKeys = []) => {
  const [orgKey, githubSlugKey] = githubName?.split("/") ?? []
  const link = githubName ? { githubId: id * 10n, orgKey, githubSlugKey } : null
  return { id, slug, formerSlugKeys, link }
}

const findTeam = teamDirectory(
  [
    team(1n, "core", "globex/core"),
    team(2n, "acme.core", "acme/core"),
    team(3n, "Docs"),
    team(4n, "web", "acme/web", ["site"]),
    team(5n, "ops", "globex/ops"),
    team(6n, "infra", "acme/infra", ["acme.ops"]),
    team(7n, "data", "globex/data"),
  ],
  "acme",
)

it.each([
  ["CODEOWNERS", "@ACME/Core", 2n],
  ["CODEOWNERS", "@globex/core", 1n],
  ["CODEOWNERS", "@acme/docs", 3n],
  ["CODEOWNERS", "@acme/site", 4n],
  ["CODEOWNERS", "@acme/ops", 6n],
  ["CATALOG_INFO", "core", 2n],
  ["CATALOG_INFO", "Group:core", 2n],
  ["CATALOG_INFO", "group:default/core", 2n],
  ["CATALOG_INFO", "group:globex/core", 1n],
  ["CUSTOM_PROPERTY", " docs ", 3n],
  ["CUSTOM_PROPERTY", "@acme/web", 4n],
  ["CUSTOM_PROPERTY", "globex/core", 1n],
  ["CUSTOM_PROPERTY", "data", 7n],
  ["PERMISSION", "40", 4n],
])("reads %s's %j as team %s", (source, name, id) => expect(findTeam(source, name)).toBe(id))

it.each([
  ["CODEOWNERS", "@web"],
  ["CODEOWNERS", "web"],
  ["CODEOWNERS", "@acme/data"],
  ["CODEOWNERS", "@globex/docs"],
  ["CATALOG_INFO", "user:web"],
  ["CATALOG_INFO", "user:default/web"],
  ["CUSTOM_PROPERTY", "web@example.com"],
  ["PERMISSION", "4"],
])("finds no team for %s's %j", (source, name) => expect(findTeam(source, name)).toBeUndefined())
