import { readFile } from "node:fs/promises"
import { promisify } from "node:util"
import { gzip } from "node:zlib"
import type { RouteOptions } from "fastify"
import { packagePath } from "../../../support/package-files.ts"
import { GRAPHIQL_FILES } from "./files.ts"

const PAGE = { method: "GET", config: { isExempt: () => true } } as const

export const graphiqlRoutes: readonly RouteOptions[] = [
  // A relative address stays under a proxy's prefix.
  { ...PAGE, url: "/", handler: (_request, reply) => reply.redirect("graphql") },

  // One route for each file, so that no request ever names a path on disk.
  ...Object.values(GRAPHIQL_FILES).map((name): RouteOptions => {
    let plain: Promise<Buffer> | undefined
    let compressed: Promise<Buffer> | undefined
    return {
      ...PAGE,
      url: `/graphiql/${name}`,
      // The files are megabytes long and anyone may ask for them, so each is compressed only once.
      compress: false,
      handler: async (request, reply) => {
        reply.type(`text/${name.endsWith(".css") ? "css" : "javascript"}; charset=utf-8`)
        reply.headers({ "cache-control": "max-age=3600", vary: "origin, accept-encoding" })
        plain ??= readFile(packagePath("dist", "graphiql", name))
        if (!/\bgzip\b(?!;\s*q=0(?![.\d]))/.test(request.headers["accept-encoding"] ?? ""))
          return plain
        reply.header("content-encoding", "gzip")
        const bytes = await plain
        return (compressed ??= promisify(gzip)(bytes))
      },
    }
  }),
]
