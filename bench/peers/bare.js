// No GraphQL: the operation's name picks the statements, and their rows are sent as they are.
import { createServer } from "node:http"
import { address } from "./settings.js"
import * as statements from "./statements.js"

const idsOf = (rows) => rows.map(({ id }) => id)

const teamsWithMembers = async (repoIds) => {
  const teamsOfRepos = await statements.teamsOfRepos(repoIds)
  const members = (await statements.membersOfTeams(idsOf(teamsOfRepos.flat()))).values()
  return teamsOfRepos.map((teams) =>
    teams.map(({ slug, name }) => ({
      slug,
      name,
      members: members.next().value.map(({ name, email }) => ({ name, email })),
    })),
  )
}

const operations = {
  one: async ({ id }) => ({ githubRepo: await statements.findRepo(id) }),
  page: async (variables) => ({ githubRepos: await statements.listRepos(variables) }),
  nested: async (variables) => {
    const page = await statements.listRepos(variables)
    const ids = idsOf(page.items)
    const [teams, health] = await Promise.all([
      teamsWithMembers(ids),
      statements.healthOfRepos(ids),
    ])
    page.items.forEach((repo, index) => {
      repo.teams = teams[index]
      repo.serviceHealth = {
        items: health[index].map(({ serviceName, hostName, timestamp, status }) => ({
          serviceName,
          hostName,
          timestamp,
          status,
        })),
      }
    })
    return { githubRepos: page }
  },
  save: async ({ input }) => ({ saveGitHubRepo: await statements.saveRepo(input) }),
}

createServer((request, response) => {
  let body = ""
  request.setEncoding("utf8").on("data", (chunk) => (body += chunk))
  request.on("end", async () => {
    const { operationName, variables } = JSON.parse(body)
    const data = await operations[operationName](variables)
    response.setHeader("content-type", "application/json").end(JSON.stringify({ data }))
  })
}).listen(address)
