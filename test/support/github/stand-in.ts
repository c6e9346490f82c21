import { onTestFinished } from "vitest"
import { listenAsGitHub } from "./server.ts"

export { TOKEN } from "./model.ts"

/** A stand-in for GitHub on loopback, until the test ends. */
export const startGitHub = async (repos = []) => {
  const { github, close } = await listenAsGitHub(repos)
  onTestFinished(close)
  return github
}

export const user = (id: number, overrides = {}) => ({ id, login: `user-${id}`, ...overrides })

/** The name of each GraphQL operation and the path of each other request since the last call. */
export const takeRequests = (github) =>
  github.requests
    .splice(0)
    .map(({ path, query }) => /^query (\w+)/.exec(query?.query ?? "")?.[1] ?? path)
