import { readdirSync, readFileSync } from "node:fs"
import { basename, dirname, join, resolve } from "node:path"
import { buildSchema, printSchema } from "graphql"
import { defineConfig, type Plugin, type RolldownOptions } from "rolldown"
import { CLIENT_CACHE_TYPES, clientCacheModule } from "./scripts/client-cache.ts"
import { GRAPHIQL, graphiqlLibraries } from "./scripts/third-party/graphiql.ts"
import { thirdPartyFiles } from "./scripts/third-party/plugin.ts"
import { GRAPHIQL_FILES } from "./src/presentation/graphql/graphiql/files.ts"

const MAIN = "src/main.ts"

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
// of the start-up time. So they are `devDependencies`, which a user does not install.
const bundled: RolldownOptions = {
  platform: "node",
  external: [
    // The only `dependencies`: they find WebAssembly or native code relative to their own files.
    /^@electric-sql\/pglite/,
    "fs-native-extensions",
    // Not installed: Fastify loads these only for JSON schemas, its own logger and `inject`.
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

const thirdParty = thirdPartyFiles(graphiqlLibraries())

export default defineConfig([
  {
    ...bundled,
    input: MAIN,
    preserveEntrySignatures: false,
    plugins: [staticFiles, thirdParty],
    output: { dir: "dist", cleanDir: true, codeSplitting: { groups: [common] } },
  },
  // The database's thread is built apart, since it needs next to nothing of that chunk.
  {
    ...bundled,
    input: "src/infrastructure/db/drivers/embedded/worker.ts",
    plugins: [thirdParty],
    output: { dir: "dist" },
  },
])
