import { join } from "node:path"
import { getOperationAST, parse } from "graphql"
import { createOperationDescriptor, fetchQuery } from "relay-runtime"

/** How to `fetch` a query into each client's cache, and to `read` it from there alone. */
export const CACHES = {
  apollo: (client) => ({
    fetch: (text: string) => client.query({ query: parse(text), fetchPolicy: "network-only" }),
    read: async (text: string) => client.readQuery({ query: parse(text) }),
  }),
  urql: (client) => ({
    fetch: (text: string) => client.query(text, {}, { requestPolicy: "network-only" }).toPromise(),
    read: async (text: string) => client.readQuery(text, {})?.data,
  }),
  relay: (environment, project: string) => {
    const compiled = async (text: string) => {
      const name = getOperationAST(parse(text)).name.value
      return (await import(join(project, `src/relay/__generated__/${name}.graphql.ts`))).default
    }
    return {
      fetch: async (text: string) => fetchQuery(environment, await compiled(text), {}).toPromise(),
      read: async (text: string) =>
        environment.lookup(createOperationDescriptor(await compiled(text), {}).fragment).data,
    }
  },
}
