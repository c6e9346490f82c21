import { readdirSync, readFileSync } from "node:fs"
import { basename, dirname, join, resolve } from "node:path"
import { buildSchema, printSchema } from "graphql"
import { defineConfig, type Plugin, type RolldownOptions } from "rolldown"
import { CLIENT_CACHE_TYPES, clientCacheModule } from "./scripts/client-cache.ts"
import { GRAPHIQL_FILES } from "./src/presentation/graphql/graphiql/files.ts"

const MAIN = "src/main.ts"
const GRAPHIQL = "node_modules/@graphql-yoga/graphiql"

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((file) => join(folder, file))

/** Adds GraphiQL's files, and what clients need of the schema for their codegen and their caches. */
const staticFiles: Plugin = {
  name: "static-files",
  generateBundle() {
    const names: readonly string[] = Object.values(GRAPHIQL_FILES)
    const served = filesIn(join(GRAPHIQL, "dist")).filter((path) => names.includes(basename(path)))
    for (const path of [...served, join(GRAPHIQL, "LICENSE")]) {
      this.emitFile({
        type: "asset",
        fileName: `graphiql/${basename(path)}`,
        source: readFileSync(path),
      })
    }
    const typeDefs = filesIn("schema")
      .filter((path) => dirname(path) === "schema" && path.endsWith(".graphqls"))
      .map((path) => readFileSync(path, "utf8"))
    const schema = buildSchema(typeDefs.join("\n"))
    const forClients = {
      "schema.graphql": `${printSchema(schema)}\n`,
      "cache.js": clientCacheModule(schema),
      "cache.d.ts": CLIENT_CACHE_TYPES,
    }
    for (const [fileName, source] of Object.entries(forClients)) {
      this.emitFile({ type: "asset", fileName, source })
    }
  },
}

// Libraries are bundled in, because loading their thousands of modules one by one would take most
// of the start-up time. They stay under `dependencies`, where audits and their licences are found.
const bundled: RolldownOptions = {
  platform: "node",
  external: [
    // These find WebAssembly or native code relative to their own files.
    /^@electric-sql\/pglite/,
    "fs-native-extensions",
    // Fastify loads these only for JSON schemas, its own logger and `inject`, none of which is used.
    "@fastify/ajv-compiler",
    "@fastify/fast-json-stringify-compiler",
    "pino",
    "light-my-request",
  ],
  transform: { target: "node20" },
}

/** What every command loads goes into one chunk, which is quicker to load than forty. */
const common = {
  name: "common",
  tags: ["$initial" as const],
  test: (id: string) => id !== resolve(MAIN),
}

export default defineConfig([
  {
    ...bundled,
    input: MAIN,
    preserveEntrySignatures: false,
    plugins: [staticFiles],
    output: { dir: "dist", cleanDir: true, codeSplitting: { groups: [common] } },
  },
  // The database's thread is built apart, since it needs next to nothing of that chunk.
  {
    ...bundled,
    input: "src/infrastructure/db/drivers/embedded/worker.ts",
    output: { dir: "dist" },
  },
])
