import { readFile } from "node:fs/promises"
import { Effect } from "effect"
import { packagePath } from "../../../support/package-files.ts"
import type { Route } from "../../http/route.ts"
import { GRAPHIQL_FILES } from "./files.ts"

/** One route for each file, so that no request ever names a path on disk. */
export const graphiqlRoutes: readonly Route[] = Object.values(GRAPHIQL_FILES).map((name) => {
  let content: Promise<Buffer> | undefined
  const headers = {
    "content-type": `text/${name.endsWith(".css") ? "css" : "javascript"}; charset=utf-8`,
    "cache-control": "max-age=3600",
  }
  return {
    method: "GET",
    path: `/graphiql/${name}`,
    exemption: "probe",
    handle: () =>
      Effect.promise(async () => ({
        status: 200,
        headers,
        body: await (content ??= readFile(packagePath("dist", "graphiql", name))),
      })),
  }
})
