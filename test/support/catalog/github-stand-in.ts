import { createHash } from "node:crypto"
import { once } from "node:events"
import { createServer } from "node:http"
import { onTestFinished } from "vitest"

export const TOKEN = "ghp_madeUpToken"

/**
 * A loopback server that answers as an Enterprise Server's REST API does, until the test ends.
 * `TOKEN` belongs to the user mona, and sees all private repos but those in `hiddenIds`.
 */
export const startGitHub = async (repos = []) => {
  const github = {
    repos,
    hiddenIds: [],
    tellsPrivateCount: false,
    requests: [],
    /** May answer in GitHub's place, with `{ status, headers, json }` or `{ breaksOff: true }`. */
    intercept: () => undefined,
    /** Answers for the next requests, one each. */
    mishaps: [],
    url: "",
  }
  const server = createServer((request, response) => {
    const url = new URL(request.url, github.url)
    const { authorization } = request.headers
    const reply =
      github.mishaps.shift() ?? github.intercept(url) ?? answer(github, url, authorization)
    const body = JSON.stringify(reply.json ?? {})
    const etag = `W/"${createHash("sha1").update(body).digest("hex")}"`
    const isUnchanged = reply.status === undefined && request.headers["if-none-match"] === etag
    const status = isUnchanged ? 304 : (reply.status ?? 200)
    github.requests.push({
      path: url.pathname.replace("/api/v3", ""),
      status,
      headers: request.headers,
    })

    if (isUnchanged) return response.writeHead(304, { etag }).end()
    response.writeHead(status, { "content-type": "application/json", etag, ...reply.headers })
    return reply.breaksOff ? response.write("[", () => response.destroy()) : response.end(body)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => void server.close().closeAllConnections())
  github.url = `http://127.0.0.1:${server.address().port}/api/v3`
  return github
}

const NOT_FOUND = { status: 404, json: { message: "Not Found" } }

const answer = (github, url, authorization) => {
  if (authorization && authorization !== `token ${TOKEN}`) {
    return { status: 401, json: { message: "Bad credentials" } }
  }
  const visible = github.repos.filter(
    (repo) => !repo.private || (authorization && !github.hiddenIds.includes(repo.id)),
  )
  const [root, name, list] = url.pathname.replace("/api/v3/", "").split("/")
  const ownedBy = (login) => (repo) => repo.owner.login === login.toLowerCase()

  if (root === "user") {
    return name ? pageOf(visible.filter(ownedBy("mona")), url) : { json: { login: "mona" } }
  }
  if (root === "repositories") {
    const json = visible.find((repo) => repo.id === Number(name))
    return json ? { json } : NOT_FOUND
  }
  if (!["acme", "mona"].includes(name.toLowerCase())) return NOT_FOUND
  if (list === "starred") return pageOf(visible, url)
  if (list === "repos") {
    const owned = visible.filter(ownedBy(name))
    return pageOf(root === "orgs" ? owned : owned.filter((repo) => !repo.private), url)
  }
  const count = github.repos.filter(ownedBy(name)).filter((repo) => repo.private).length
  return { json: { login: name, ...(github.tellsPrivateCount && { owned_private_repos: count }) } }
}

const pageOf = (repos, url) => {
  const size = Math.min(Number(url.searchParams.get("per_page") ?? 30), 100)
  const page = Number(url.searchParams.get("page") ?? 1)
  const link = (number, rel) => {
    const target = new URL(url)
    target.searchParams.set("page", number)
    return `<${target}>; rel="${rel}"`
  }
  const links = [
    ...(page > 1 ? [link(page - 1, "prev")] : []),
    ...(page * size < repos.length ? [link(page + 1, "next")] : []),
  ]
  return {
    json: repos.slice((page - 1) * size, page * size),
    headers: links.length > 0 ? { link: links.join(", ") } : {},
  }
}
