import { Console, Effect, type Layer } from "effect"
import { listRepos } from "../../application/catalog/list-repos.ts"
import { startDemo } from "../../application/demo/start-demo.ts"
import type { Services } from "../../application/services.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { jsonLogs } from "../server/observability/json-logs.ts"
import { tracing } from "../server/observability/tracing.ts"
import { type ServerSettings, serverSettings } from "../server/server-settings.ts"
import { startServer } from "../server/server.ts"
import { startEventRetention } from "./event-retention.ts"
import type { CommandRun } from "./run-command.ts"

const EMPTY_CATALOG_HINT = `The catalog is empty. To fill it:
  gh api --paginate orgs/YOUR-ORG/repos > repos.json
  npx repodex import repos.json
Or look around first, with made-up data: npx repodex serve --demo`

export interface ServeOptions {
  readonly demo: boolean
  readonly allowUnauthenticated: boolean
}

/** `ports` is built only once the settings are known to be good. */
export const serveCommand = (
  options: ServeOptions,
  ports: Layer.Layer<Services, StartupFailed>,
): CommandRun =>
  Effect.flatMap(serverSettings(options.allowUnauthenticated), (settings) =>
    serve(settings, options).pipe(Effect.provide(ports), Effect.provide([jsonLogs, tracing])),
  )

const serve = (settings: ServerSettings, { demo }: ServeOptions): CommandRun<Services> =>
  Effect.scoped(
    Effect.gen(function* () {
      if (demo) yield* startDemo
      const { items } = yield* listRepos({ pageSize: 1 })
      yield* startEventRetention
      const url = yield* startServer(settings)
      yield* Console.log(`Repodex is serving GraphQL and GraphiQL at ${url}/graphql`)
      if (demo)
        yield* Console.log("This is a demo: its data is made up, and is gone when it stops.")
      if (items.length === 0) yield* Console.log(EMPTY_CATALOG_HINT)
      yield* Effect.annotateLogs(Effect.logInfo("Started"), { url })
      return yield* Effect.never
    }),
  )
