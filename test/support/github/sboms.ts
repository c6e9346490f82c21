import { randomUUID } from "node:crypto"
import { type GitHubModel, NOT_FOUND, type Reply, type RestRepo } from "./model.ts"

export const answerSbom = (github: GitHubModel, repo: RestRepo, url: URL): Reply => {
  const route = url.pathname.replace(/.*\/dependency-graph\/sbom/, "")
  const isPoll = route.startsWith("/fetch-report/")
  if (!isPoll && route !== (github.sbomRoutes === "old" ? "" : "/generate-report")) return NOT_FOUND
  if (github.sbomsLeft <= 0) {
    const reset = String(Math.floor(Date.now() / 1000) + 3600)
    return { status: 403, headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset } }
  }
  github.sbomsLeft--
  if (isPoll) {
    const polls = github.requests.filter(({ path }) => path.endsWith(route)).length
    const location = `${github.downloadUrl}/download/${repo.id}?signature=made-up-signature`
    return polls < github.reportPolls ? { status: 202 } : { status: 302, headers: { location } }
  }
  if (!github.contents[repo.id]?.packages) return NOT_FOUND
  const sbom_url = url.href.replace("generate-report", `fetch-report/${randomUUID()}`)
  return route ? { status: 201, json: { sbom_url } } : { json: { sbom: spdxOf(github, repo.id) } }
}

export const answerDownload = (github: GitHubModel, url: URL): Reply => ({
  json: spdxOf(github, Number(url.pathname.split("/").at(-1))),
})

const spdxOf = (github: GitHubModel, id: number): object => {
  const listed = (github.contents[id]?.packages ?? []).map((purl, index) => ({
    SPDXID: `SPDXRef-${index}`,
    externalRefs: [{ referenceType: "purl", referenceLocator: purl }],
  }))
  const relate = (spdxElementId: string, relationshipType: string, relatedSpdxElement: string) => ({
    spdxElementId,
    relationshipType,
    relatedSpdxElement,
  })
  return {
    spdxVersion: "SPDX-2.3",
    packages: [...listed, { SPDXID: "SPDXRef-repo", name: `com.github.acme/repo-${id}` }],
    relationships: [
      relate("SPDXRef-DOCUMENT", "DESCRIBES", "SPDXRef-repo"),
      ...listed.map(({ SPDXID }) => relate("SPDXRef-repo", "DEPENDS_ON", SPDXID)),
    ],
  }
}
