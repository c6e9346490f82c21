import {
  type GitHubModel,
  NOT_ACCESSIBLE,
  NOT_FOUND,
  ownedBy,
  OWNERS,
  type Reply,
  type RestRepo,
  visibleRepos,
} from "./model.ts"
import { answerSbom } from "./sboms.ts"

const FORBIDDEN: Reply = { status: 403, json: { message: NOT_ACCESSIBLE } }

export const answerRest = (github: GitHubModel, url: URL, isKnownCaller: boolean): Reply => {
  const visible = visibleRepos(github, isKnownCaller)
  const [root, name = "", list, ...rest] = url.pathname.replace("/api/v3/", "").split("/")
  const propertiesOf = ({ id }: RestRepo): object[] =>
    Object.entries(github.contents[id]?.properties ?? {}).map(([property_name, value]) => ({
      property_name,
      value,
    }))

  if (root === "user") {
    return name ? pageOf(visible.filter(ownedBy("mona")), url) : { json: { login: "mona" } }
  }
  if (root === "repositories") {
    const json = visible.find((repo) => repo.id === Number(name))
    return json ? { json } : NOT_FOUND
  }
  if (!OWNERS.includes(name.toLowerCase())) return NOT_FOUND
  const owned = visible.filter(ownedBy(name))
  if (root === "repos") {
    const repo = owned.find((each) => each.name === list)
    if (!repo) return NOT_FOUND
    if (rest.length === 0) return { json: repo }
    if (rest[0] === "properties") return { json: propertiesOf(repo) }
    return github.lacks.includes("contents") ? FORBIDDEN : answerSbom(github, repo, url)
  }
  if (list === "starred") return pageOf(visible, url)
  if (list === "repos") {
    return pageOf(root === "orgs" ? owned : owned.filter((repo) => !repo.private), url)
  }
  if (list === "properties") {
    const values = owned.map((repo) => ({ repository_id: repo.id, properties: propertiesOf(repo) }))
    return github.lacks.includes("properties") ? FORBIDDEN : pageOf(values, url)
  }
  const count = github.repos.filter(ownedBy(name)).filter((repo) => repo.private).length
  return { json: { login: name, ...(github.tellsPrivateCount && { owned_private_repos: count }) } }
}

const pageOf = (items: readonly unknown[], url: URL): Reply => {
  const size = Math.min(Number(url.searchParams.get("per_page") ?? 30), 100)
  const page = Number(url.searchParams.get("page") ?? 1)
  const link = (number: number, rel: string): string => {
    const target = new URL(url)
    target.searchParams.set("page", String(number))
    return `<${target.href}>; rel="${rel}"`
  }
  const links = [
    ...(page > 1 ? [link(page - 1, "prev")] : []),
    ...(page * size < items.length ? [link(page + 1, "next")] : []),
  ]
  return {
    json: items.slice((page - 1) * size, page * size),
    headers: links.length > 0 ? { link: links.join(", ") } : {},
  }
}
