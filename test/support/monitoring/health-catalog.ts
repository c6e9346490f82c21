import { newPostgres } from "../databases.ts"
import { repodex, serve } from "../in-process.ts"

/** A database, by default a new one, with a server to read it. */
export const newHealthCatalog = async (given?: Record<string, string>) => {
  const database = given ?? (await newPostgres())
  const { data } = await serve(database)
  return {
    database,
    data,
    sync: (env, ...args) => repodex(["sync-health", ...args], { ...database, ...env }),
    health: async (serviceName?: string) => {
      const { serviceHealth } = await data(
        `query ($serviceName: String) { serviceHealth(pageSize: 100, filter: { serviceName: $serviceName }) { items {
          id serviceName hostName owningTeamName repo { fullName } status {
            ... on ServiceUp { state upTimeSeconds } ... on ServiceWarning { state message } ... on ServiceDown { state } } } } }`,
        { serviceName },
      )
      return serviceHealth.items
    },
    status: async () =>
      (await data("{ syncStatus { source lastSucceededAt problem warnings } }")).syncStatus[0],
  }
}
