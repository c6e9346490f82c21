import { Effect, Layer, References } from "effect"
import { anyText, httpUrl, setting, type SettingFormat } from "../../../support/setting.ts"
import type { StartupFailed } from "../../../support/startup-failed.ts"

/** Exports traces if an OTLP endpoint is set. Otherwise no span is even made, since spans are costly. */
export const tracing: Layer.Layer<never, StartupFailed> = Layer.unwrap(
  Effect.gen(function* () {
    const base = yield* setting("OTEL_EXPORTER_OTLP_ENDPOINT", httpUrl, undefined)
    const fallback = base && new URL(`${base.href.replace(/\/$/, "")}/v1/traces`)
    const url = yield* setting("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", httpUrl, fallback)
    if (url === undefined) return Layer.succeed(References.TracerEnabled, false)

    const serviceName = yield* setting("OTEL_SERVICE_NAME", anyText, "repodex")
    const headers = yield* setting("OTEL_EXPORTER_OTLP_HEADERS", headerList, {})
    const { otlpExporter } = yield* Effect.promise(() => import("./otlp-exporter.ts"))
    return otlpExporter({ url, serviceName, headers })
  }),
)

const headerList: SettingFormat<Record<string, string>> = {
  expected: "a comma-separated list of name=value",
  parse: (text) =>
    text.split(",").every((pair) => /^\s*[\w-]+\s*=/.test(pair))
      ? Object.fromEntries(
          new URLSearchParams(
            text
              .replace(/[+&]/g, encodeURIComponent)
              .replace(/\s*([,=])\s*/g, "$1")
              .replaceAll(",", "&"),
          ),
        )
      : undefined,
}
