import { Effect } from "effect"
import {
  anyText,
  setting,
  type SettingFormat,
  trueOrFalse,
  wholeNumber,
} from "../../../support/setting.ts"
import type { StartupFailed } from "../../../support/startup-failed.ts"

export interface PostgresSettings {
  readonly url: string
  /** For `LISTEN`, if `url` leads through a pooler that cannot carry it. */
  readonly directUrl?: string | undefined
  /** Left out: as the URL's `connection_limit` says. */
  readonly poolSize?: number | undefined
  /** Left out: true, unless the URL has `pgbouncer=true`. */
  readonly usesPreparedStatements?: boolean | undefined
  /** Left out for a command: its statements, and their waits, take as long as they need. */
  readonly timeouts?: Timeouts
  /** A server has subscribers, so it checks at its start that notifications reach it. */
  readonly isServer?: boolean
  /** Whether a schema that the URL names is refused, rather than created, if it is missing. */
  readonly mustExist?: boolean
}

/** In seconds. 0 is no limit. */
export interface Timeouts {
  readonly statement: number
  readonly poolWait: number
}

export const poolSizeFormat = wholeNumber(1, 1000)

export const dataDirectory = setting("REPODEX_DATA_DIR", anyText, ".repodex")

/** Undefined unless `DATABASE_URL` is set. */
export const postgresSettings: Effect.Effect<PostgresSettings | undefined, StartupFailed> =
  Effect.gen(function* () {
    const url = yield* setting("DATABASE_URL", postgresUrl, undefined)
    if (url === undefined) return undefined
    return {
      url,
      directUrl: yield* setting("DATABASE_DIRECT_URL", postgresUrl, undefined),
      poolSize: yield* setting("REPODEX_POOL_SIZE", poolSizeFormat, undefined),
      usesPreparedStatements: yield* setting("REPODEX_PREPARED_STATEMENTS", trueOrFalse, undefined),
    }
  })

export const serverTimeouts: Effect.Effect<Timeouts, StartupFailed> = Effect.all({
  statement: setting("REPODEX_STATEMENT_TIMEOUT", wholeNumber(0, 86_400), 10),
  poolWait: setting("REPODEX_POOL_TIMEOUT", wholeNumber(0, 86_400), 5),
})

const postgresUrl: SettingFormat<string> = {
  expected: "a URL like postgres://user:password@host:5432/database",
  parse: (text) => (/^postgres(ql)?:\/\//.test(text) ? text : undefined),
}
