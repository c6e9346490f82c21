import { repoJson, SAVE_REPOS } from "./catalog/repos.ts"
import { SAVE_SNAPSHOT, snapshotInput } from "./dependencies/snapshots.ts"
import { eventInput, RECORD_EVENTS } from "./monitoring/events.ts"
import { repodex } from "./in-process.ts"
import { memberInput, SAVE_TEAM, teamInput } from "./teams/teams.ts"

/** Gives each of the repos 1 to `count` a team with one member, a dependency and a service. */
export const fillCatalog = async ({ data }, count: number) => {
  const ids = Array.from({ length: count }, (_, index) => index + 1)
  await data(SAVE_REPOS, { inputs: ids.map((id) => repoJson(id)) })
  await data(RECORD_EVENTS, {
    inputs: ids.map((id) =>
      eventInput({ repoId: id, serviceName: `service-${id}`, owningTeamName: `team-${id}` }),
    ),
  })
  for (const id of ids) {
    const members = [
      memberInput(`Member ${id}`, { office: { street: "1 Main St", city: "Springfield" } }),
    ]
    await data(SAVE_TEAM, { input: teamInput(`team-${id}`, { members, repoIds: [id] }) })
    await data(SAVE_SNAPSHOT, {
      input: snapshotInput(id, { "pom.xml": ["maven org.acme:log 2.9.0"] }),
    })
  }
}

/** Imports TEST-1, which hits every repo of `fillCatalog`. */
export const importAdvisory = async (env) => {
  const ranges = [{ type: "ECOSYSTEM", events: [{ introduced: "0" }, { fixed: "2.17.1" }] }]
  const affected = [{ package: { ecosystem: "Maven", name: "org.acme:log" }, ranges }]
  const record = { id: "TEST-1", modified: "2024-01-01T00:00:00Z", affected }
  const { status, stderr } = await repodex(["import-advisories", "-"], env, JSON.stringify(record))
  if (status !== 0) throw new Error(stderr)
}
