#!/usr/bin/env node
import { existsSync } from "node:fs"
import { Console, Effect, Layer } from "effect"
import {
  configuredDatabase,
  databaseAt,
  existingDatabase,
} from "./infrastructure/db/database-layer.ts"
import { drizzleRepositories } from "./infrastructure/db/repositories.ts"
import { gitHubSettings } from "./infrastructure/github/github-settings.ts"
import { randomEventIds } from "./infrastructure/random-event-ids.ts"
import { runProgram } from "./presentation/cli/program.ts"

if (existsSync(".env")) process.loadEnvFile(".env")

const storage = Layer.provide(drizzleRepositories, configuredDatabase("guest"))
const existingStorage = Layer.provide(drizzleRepositories, existingDatabase)

// What only one command needs is imported when that command runs.
const load = Effect.promise

await runProgram({
  serve: Effect.fnUntraced(function* (options) {
    const { serveCommand } = yield* load(() => import("./presentation/cli/serve-command.ts"))
    const { gitHubWebhookPayloads } = yield* load(
      () => import("./infrastructure/github/github-webhook-payloads.ts"),
    )
    const database = options.demo ? databaseAt("memory") : configuredDatabase("host")
    return yield* serveCommand(
      options,
      Layer.mergeAll(
        gitHubWebhookPayloads,
        randomEventIds,
        Layer.provide(drizzleRepositories, database),
      ),
    )
  }),

  import: Effect.fnUntraced(function* (options) {
    const { importCommand } = yield* load(() => import("./presentation/cli/import-command.ts"))
    const { localRepoFiles } = yield* load(
      () => import("./infrastructure/files/catalog/local-repo-files.ts"),
    )
    return yield* Effect.provide(importCommand(options), [localRepoFiles, storage])
  }),

  importSbom: Effect.fnUntraced(function* (options) {
    const { importSbomCommand } = yield* load(
      () => import("./presentation/cli/import-sbom-command.ts"),
    )
    const { localSbomFiles } = yield* load(
      () => import("./infrastructure/files/dependencies/local-sbom-files.ts"),
    )
    return yield* Effect.provide(importSbomCommand(options), [localSbomFiles, existingStorage])
  }),

  export: Effect.fnUntraced(function* (options) {
    const { exportCommand } = yield* load(() => import("./presentation/cli/export-command.ts"))
    return yield* Effect.provide(exportCommand(options), existingStorage)
  }),

  sync: Effect.fnUntraced(function* (options) {
    const settings = yield* gitHubSettings
    const { syncCommand } = yield* load(() => import("./presentation/cli/sync-command.ts"))
    const { restGitHub } = yield* load(() => import("./infrastructure/github/rest-github.ts"))
    return yield* syncCommand(options, Layer.provideMerge(restGitHub(settings), storage))
  }),

  copyToPostgres: Effect.fnUntraced(function* () {
    const { copyToPostgres } = yield* load(() => import("./infrastructure/db/copy-to-postgres.ts"))
    const { reportCopy } = yield* load(() => import("./presentation/cli/copy-report.ts"))
    return yield* Effect.flatMap(copyToPostgres, reportCopy)
  }),

  migrate: () =>
    Console.log("The database is up to date.").pipe(
      Effect.as("done" as const),
      Effect.provide(storage),
    ),
})
