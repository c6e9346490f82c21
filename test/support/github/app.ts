import { randomUUID } from "node:crypto"
import { jwtVerify } from "jose"
import { APP_ID, type GitHubModel, NOT_FOUND, type Reply } from "./model.ts"

/** The two routes that take an App's JWT. An installation's id is its place in `installedOn`. */
export const answerAsApp = async (
  { app, appTokens }: GitHubModel,
  url: URL,
  jwt = "",
): Promise<Reply> => {
  const checks = { issuer: APP_ID, algorithms: ["RS256"], maxTokenAge: "10 minutes" }
  const verified = app && (await jwtVerify(jwt, app.publicKey, checks).catch(() => undefined))
  if (!verified) return { status: 401, json: { message: "A JSON web token could not be decoded" } }

  const [name = "", last] = url.pathname.split("/").slice(-2)
  if (last === "installation") {
    const id = app.installedOn.indexOf(name.toLowerCase())
    return id === -1 ? NOT_FOUND : { json: { id } }
  }
  const token = `ghs_${randomUUID()}`
  appTokens.set(token, app.installedOn[Number(name)] ?? "")
  const expires_at = new Date(Date.now() + app.tokenSeconds * 1000).toISOString()
  return { status: 201, json: { token, expires_at, repository_selection: "all" } }
}
