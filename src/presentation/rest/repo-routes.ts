import { Effect } from "effect"
import { findRepoById } from "../../application/catalog/find-repo-by-id.ts"
import { listRepos } from "../../application/catalog/list-repos.ts"
import { saveRepo } from "../../application/catalog/save-repo.ts"
import { requireRight } from "../../application/use-case.ts"
import { InvalidId } from "../../domain/shared/errors.ts"
import { type BodyReader, parseJson } from "../http/request-body.ts"
import { jsonReply, type Route } from "../http/route.ts"
import { longFromJson } from "../shared/long.ts"
import { repoToJson } from "../shared/repo-json.ts"
import { repoInputFromJson } from "./repo-body.ts"
import { repoListInput } from "./repo-list-input.ts"

export const repoRoutes = (readBody: BodyReader): readonly Route[] => [
  {
    method: "GET",
    path: "/api/github-repos",
    handle: Effect.fnUntraced(function* ({ query }) {
      const page = yield* listRepos(yield* Effect.fromResult(repoListInput(query)))
      const totalCount = yield* page.totalCount
      return jsonReply(200, { items: page.items.map(repoToJson), totalCount })
    }),
  },
  {
    method: "GET",
    path: "/api/github-repos/{id}",
    handle: Effect.fnUntraced(function* ({ params: [text = ""] }) {
      const id = yield* Effect.mapError(
        Effect.fromResult(longFromJson(text)),
        (problem) =>
          new InvalidId({ field: "id", message: `Invalid GitHub repo ID: ${text} (${problem})` }),
      )
      return jsonReply(200, repoToJson(yield* findRepoById(id)))
    }),
  },
  {
    method: "POST",
    path: "/api/github-repos",
    handle: Effect.fnUntraced(function* ({ message, response }) {
      // The use case decides this too; asking first spares reading a body that cannot be stored.
      yield* requireRight("write")
      const body = yield* readBody(message, response)
      const input = yield* Effect.fromResult(repoInputFromJson(yield* parseJson(body.toString())))
      return jsonReply(200, repoToJson(yield* saveRepo(input)))
    }),
  },
]
