import { Layer, Logger, type LogLevel, References } from "effect"
import { setting, type SettingFormat } from "../../../support/setting.ts"
import type { StartupFailed } from "../../../support/startup-failed.ts"

const LEVELS: readonly LogLevel.LogLevel[] = ["Debug", "Info", "Warn", "Error"]

const logLevel: SettingFormat<LogLevel.LogLevel> = {
  expected: "debug, info, warn or error",
  parse: (text) => LEVELS.find((level) => level.toLowerCase() === text.toLowerCase()),
}

const jsonLines = Logger.map(
  Logger.formatStructured,
  ({ timestamp, level, message, annotations, cause }) =>
    JSON.stringify({ time: timestamp, level: level.toLowerCase(), message, ...annotations, cause }),
)

/** One JSON object a line, on standard error. */
export const jsonLogs: Layer.Layer<never, StartupFailed> = Layer.merge(
  Logger.layer([Logger.withConsoleError(jsonLines)]),
  Layer.effect(References.MinimumLogLevel, setting("REPODEX_LOG_LEVEL", logLevel, "Info" as const)),
)
