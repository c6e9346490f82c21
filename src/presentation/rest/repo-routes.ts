import { Effect } from "effect"
import type { FastifyRequest, RouteOptions } from "fastify"
import { findRepoById } from "../../application/catalog/find-repo-by-id.ts"
import { listRepos } from "../../application/catalog/list-repos.ts"
import { saveRepo } from "../../application/catalog/save-repo.ts"
import { requireRight } from "../../application/use-case.ts"
import { parseJson } from "../shared/refusal.ts"
import { repoToJson } from "../shared/repo-json.ts"
import { repoInputFromJson } from "./repo-body.ts"
import { repoIdParameter, repoListInput } from "./repo-parameters.ts"
import { run } from "./run.ts"

/** `hasHealth` is false where another service keeps the events. */
export const repoRoutes = ({
  hasHealth,
}: {
  readonly hasHealth: boolean
}): readonly RouteOptions[] => [
  {
    method: "GET",
    url: "/api/github-repos",
    handler: async (request: FastifyRequest): Promise<object> => {
      const input = Effect.fromResult(repoListInput(request.url, hasHealth))
      const { items, totalCount } = await run(request, Effect.flatMap(input, listRepos))
      return { items: items.map(repoToJson), totalCount: await run(request, totalCount) }
    },
  },
  {
    method: "GET",
    url: "/api/github-repos/:id",
    handler: async (request: FastifyRequest): Promise<object> => {
      const id = Effect.fromResult(repoIdParameter((request.params as { id: string }).id))
      return repoToJson(await run(request, Effect.flatMap(id, findRepoById)))
    },
  },
  {
    method: "POST",
    url: "/api/github-repos",
    // The use case decides this too; asking first spares reading a body that cannot be stored.
    onRequest: (request) => run(request, requireRight("write")),
    handler: async (request: FastifyRequest): Promise<object> => {
      const input = Effect.fromResult(repoInputFromJson(parseJson(String(request.body))))
      return repoToJson(await run(request, Effect.flatMap(input, saveRepo)))
    },
  },
]
