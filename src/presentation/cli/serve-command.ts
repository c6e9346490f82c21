import { Console, type Duration, Effect, type Layer } from "effect"
import { listRepos } from "../../application/catalog/list-repos.ts"
import { startDemo } from "../../application/demo/start-demo.ts"
import type { Services } from "../../application/services.ts"
import { serves } from "../../domain/shared/parts.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { jsonLogs } from "../server/observability/json-logs.ts"
import { tracing } from "../server/observability/tracing.ts"
import {
  type ServerOptions,
  serverSettings,
  type ServerSettings,
} from "../server/server-settings.ts"
import { startServer } from "../server/server.ts"
import { catchUpVisibly, keepCaughtUp } from "./catch-up.ts"
import { startEventRetention } from "./event-retention.ts"
import type { CommandRun } from "./run-command.ts"

const EMPTY_CATALOG_HINT = `The catalog is empty. To fill it:
  GITHUB_TOKEN=$(gh auth token) npx repodex serve --org YOUR-ORG
Or, from a file of repos:
  npx repodex import repos.json
Or look around first, with made-up data: npx repodex serve --demo`

const DEMO_NOTE = `This is a demo: its data is made up, and is gone when it stops.
It is separate from your own catalog. To see what import or sync stores, serve without --demo.`

export interface ServeOptions extends ServerOptions {
  readonly demo: boolean
  /** The organisations to keep current. With none, only a monitoring service syncs anything. */
  readonly orgs: readonly string[]
  readonly syncEvery: Duration.Duration
  readonly healthEvery: Duration.Duration
  readonly advisoriesEvery: Duration.Duration
}

/** `ports` is built only once the settings are known to be good. `syncs` run beside the server. */
export const serveCommand = <SyncPorts>(
  options: ServeOptions,
  ports: Layer.Layer<Services | SyncPorts, StartupFailed>,
  syncs: readonly Effect.Effect<never, never, SyncPorts>[],
): CommandRun =>
  Effect.flatMap(serverSettings(options), (settings) =>
    serve(settings, options, syncs).pipe(
      Effect.provide(ports),
      Effect.provide([jsonLogs, tracing]),
    ),
  )

const serve = <SyncPorts>(
  settings: ServerSettings,
  { demo, only }: ServeOptions,
  syncs: readonly Effect.Effect<never, never, SyncPorts>[],
): CommandRun<Services | SyncPorts> =>
  Effect.scoped(
    Effect.gen(function* () {
      if (demo) yield* startDemo
      // Alerts that still wait in a queue would look like none, so they come before any request.
      if (serves(only, "catalog")) yield* Effect.andThen(catchUpVisibly, keepCaughtUp)
      const { items } = yield* listRepos({ pageSize: 1 })
      if (serves(only, "monitoring")) yield* startEventRetention
      const url = yield* startServer(settings)
      yield* Console.log(`Repodex is serving GraphQL and GraphiQL at ${url}/graphql`)
      if (demo) yield* Console.log(DEMO_NOTE)
      const staysEmpty = items.length + syncs.length === 0
      if (staysEmpty && serves(only, "catalog")) yield* Console.log(EMPTY_CATALOG_HINT)
      yield* Effect.annotateLogs(Effect.logInfo("Started"), { url })
      return yield* Effect.raceAllFirst([Effect.never, ...syncs])
    }),
  )
