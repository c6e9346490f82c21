import { Console, Effect, Layer } from "effect"
import { ReaderPorts } from "./application/reader-ports.ts"
import { OnlyPart } from "./domain/shared/parts.ts"
import {
  configuredDatabase,
  databaseAt,
  existingDatabase,
} from "./infrastructure/db/database-layer.ts"
import { readerRepositories } from "./infrastructure/db/reader-repositories.ts"
import { drizzleRepositories } from "./infrastructure/db/repositories.ts"
import { configuredWebUrl, gitHubSettings } from "./infrastructure/github/github-settings.ts"
import { osvUrl } from "./infrastructure/osv/osv-settings.ts"
import { prometheusSettings } from "./infrastructure/prometheus/prometheus-settings.ts"
import { randomEventIds } from "./infrastructure/random-event-ids.ts"
import type { Commands } from "./presentation/cli/program.ts"
import type { ServeOptions } from "./presentation/cli/serve-command.ts"
import { badSettings } from "./support/setting.ts"

const storage = Layer.provide(drizzleRepositories, configuredDatabase("guest"))
const existingStorage = Layer.provide(drizzleRepositories, existingDatabase)

// What only one command needs is imported when that command runs.
const load = Effect.promise

const configuredMonitor = Effect.gen(function* () {
  const settings = yield* prometheusSettings
  const { prometheusMonitor } = yield* load(
    () => import("./infrastructure/prometheus/prometheus-monitor.ts"),
  )
  return settings && prometheusMonitor(settings)
})

const configuredFeed = Effect.gen(function* () {
  const url = yield* osvUrl
  if (url === undefined) return undefined
  const { osvFeed } = yield* load(() => import("./infrastructure/osv/osv-feed.ts"))
  return osvFeed(url)
})

/** What `serve --org` runs beside the server, but for health. */
const catalogSyncs = Effect.fnUntraced(function* ({
  orgs,
  syncEvery,
  advisoriesEvery,
}: ServeOptions) {
  const settings = yield* gitHubSettings
  const feed = yield* configuredFeed
  const { gitHubPorts } = yield* load(() => import("./infrastructure/github/github-ports.ts"))
  const { advisoriesJob } = yield* load(() => import("./application/sync/jobs.ts"))
  const { keepOrgSynced, keepSynced } = yield* load(
    () => import("./application/sync/keep-synced.ts"),
  )
  return [
    ...orgs.map((login) =>
      Effect.provide(
        keepOrgSynced(login, syncEvery),
        gitHubPorts(settings, { kind: "org", login }),
      ),
    ),
    ...(feed ? [Effect.provide(keepSynced(advisoriesJob, advisoriesEvery), feed)] : []),
  ]
})

const healthSyncs = Effect.fnUntraced(function* ({ healthEvery }: ServeOptions) {
  const monitor = yield* configuredMonitor
  const { healthJob } = yield* load(() => import("./application/sync/jobs.ts"))
  const { keepSynced } = yield* load(() => import("./application/sync/keep-synced.ts"))
  return monitor ? [Effect.provide(keepSynced(healthJob, healthEvery), monitor)] : []
})

export const commands: Commands = {
  serve: Effect.fnUntraced(function* (options) {
    const { serveCommand } = yield* load(() => import("./presentation/cli/serve-command.ts"))
    const { gitHubWebhookPayloads } = yield* load(
      () => import("./infrastructure/github/github-webhook-payloads.ts"),
    )
    const database = options.demo ? databaseAt("memory") : configuredDatabase("host")
    const ports = Layer.mergeAll(
      gitHubWebhookPayloads,
      configuredWebUrl,
      Layer.succeed(OnlyPart, options.only),
      randomEventIds,
      drizzleRepositories,
      Layer.effect(ReaderPorts, Layer.build(readerRepositories)),
    ).pipe(Layer.provide(database))
    const hasOrgs = options.orgs.length > 0
    const syncsHealth = options.only ? options.only === "monitoring" && !options.demo : hasOrgs
    const syncs = [
      ...(hasOrgs ? yield* catalogSyncs(options) : []),
      ...(syncsHealth ? yield* healthSyncs(options) : []),
    ]
    return yield* serveCommand<Layer.Success<typeof ports>>(options, ports, syncs)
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

  importAdvisories: Effect.fnUntraced(function* (options) {
    const { importAdvisoriesCommand } = yield* load(
      () => import("./presentation/cli/import-advisories-command.ts"),
    )
    const { localAdvisoryFiles } = yield* load(
      () => import("./infrastructure/files/advisories/local-advisory-files.ts"),
    )
    return yield* Effect.provide(importAdvisoriesCommand(options), [localAdvisoryFiles, storage])
  }),

  export: Effect.fnUntraced(function* (options) {
    const { exportCommand } = yield* load(() => import("./presentation/cli/export-command.ts"))
    return yield* Effect.provide(exportCommand(options), existingStorage)
  }),

  sync: Effect.fnUntraced(function* (options) {
    const settings = yield* gitHubSettings
    const { syncCommand } = yield* load(() => import("./presentation/cli/sync-command.ts"))
    const { gitHubPorts } = yield* load(() => import("./infrastructure/github/github-ports.ts"))
    const github = gitHubPorts(settings, options.request)
    return yield* syncCommand(options, Layer.provideMerge(github, storage))
  }),

  syncHealth: Effect.fnUntraced(function* (options) {
    const monitor = yield* configuredMonitor
    if (!monitor)
      return yield* badSettings("PROMETHEUS_URL must be set to a URL like http://prometheus:9090")
    const { roundsCommand } = yield* load(() => import("./presentation/cli/sync-command.ts"))
    const { healthJob } = yield* load(() => import("./application/sync/jobs.ts"))
    return yield* roundsCommand(
      options,
      Layer.mergeAll(monitor, randomEventIds, storage),
      healthJob,
    )
  }),

  syncAdvisories: Effect.fnUntraced(function* (options) {
    const feed = yield* configuredFeed
    if (!feed) {
      return yield* badSettings(
        "OSV_URL is off. Unset it, set it to a mirror, or use import-advisories",
      )
    }
    const { roundsCommand } = yield* load(() => import("./presentation/cli/sync-command.ts"))
    const { advisoriesJob } = yield* load(() => import("./application/sync/jobs.ts"))
    return yield* roundsCommand(
      { ...options, isLong: true },
      Layer.merge(feed, storage),
      advisoriesJob,
    )
  }),

  copyToPostgres: Effect.fnUntraced(function* () {
    const { copyToPostgres } = yield* load(() => import("./infrastructure/db/copy-to-postgres.ts"))
    const { reportCopy } = yield* load(() => import("./presentation/cli/copy-report.ts"))
    return yield* Effect.flatMap(copyToPostgres, reportCopy)
  }),

  migrate: Effect.fnUntraced(function* () {
    const { catchUpVisibly } = yield* load(() => import("./presentation/cli/catch-up.ts"))
    yield* Effect.provide(catchUpVisibly, storage)
    yield* Console.log("The database is up to date.")
    return "done" as const
  }),
}
