import { Effect } from "effect"
import { findRepoById } from "../../application/catalog/find-repo-by-id.ts"
import { listRepos } from "../../application/catalog/list-repos.ts"
import { saveRepo } from "../../application/catalog/save-repo.ts"
import { InvalidId } from "../../domain/shared/errors.ts"
import { parseJson, readBody } from "../http/request-body.ts"
import { jsonReply, type Route } from "../http/route.ts"
import { longFromJson } from "../long.ts"
import { repoToJson } from "../repo-json.ts"
import { repoInputFromJson } from "./repo-body.ts"
import { repoListInput } from "./repo-list-input.ts"

const MAX_BODY_BYTES = 2 * 1024 * 1024

export const repoRoutes: readonly Route[] = [
  {
    method: "GET",
    path: /^\/api\/github-repos\/?$/,
    handle: Effect.fnUntraced(function* ({ url }) {
      const page = yield* listRepos(yield* Effect.fromResult(repoListInput(url.searchParams)))
      const totalCount = yield* page.totalCount
      return jsonReply(200, { items: page.items.map(repoToJson), totalCount })
    }),
  },
  {
    method: "GET",
    path: /^\/api\/github-repos\/([^/]+)$/,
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
    path: /^\/api\/github-repos\/?$/,
    handle: Effect.fnUntraced(function* ({ message }) {
      const body = yield* readBody(message, MAX_BODY_BYTES)
      const input = yield* Effect.fromResult(repoInputFromJson(yield* parseJson(body.toString())))
      return jsonReply(200, repoToJson(yield* saveRepo(input)))
    }),
  },
]
