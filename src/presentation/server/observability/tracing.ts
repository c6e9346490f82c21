import { Effect, Layer, References } from "effect"
import {
  anyText,
  headerList,
  httpUrl,
  setting,
  type SettingFormat,
} from "../../../support/setting.ts"
import type { StartupFailed } from "../../../support/startup-failed.ts"

/** Exports traces if an OTLP endpoint is set. Otherwise no span is even made, since spans are costly. */
export const tracing: Layer.Layer<never, StartupFailed> = Layer.unwrap(
  Effect.gen(function* () {
    const base = yield* setting("OTEL_EXPORTER_OTLP_ENDPOINT", httpUrl, undefined)
    const fallback = base && new URL(`${base.href.replace(/\/$/, "")}/v1/traces`)
    const url = yield* setting("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", httpUrl, fallback)
    const isDisabled = /^true$/i.test(yield* setting("OTEL_SDK_DISABLED", anyText, ""))
    const hasNoExporter = /^none$/i.test(yield* setting("OTEL_TRACES_EXPORTER", anyText, ""))
    if (!url || isDisabled || hasNoExporter) return Layer.succeed(References.TracerEnabled, false)

    const serviceName = yield* setting("OTEL_SERVICE_NAME", anyText, "repodex")
    const common = yield* setting("OTEL_EXPORTER_OTLP_HEADERS", headerList, {})
    const headers = yield* setting("OTEL_EXPORTER_OTLP_TRACES_HEADERS", headerList, common)
    const { otlpExporter } = yield* Effect.promise(() => import("./otlp-exporter.ts"))
    return otlpExporter({ url: url.href, headers, sampler: yield* sampler }, serviceName)
  }),
)

/** As OpenTelemetry asks, a sampler that is not known gets a warning and the default. */
const sampler = Effect.gen(function* () {
  const name = yield* setting("OTEL_TRACES_SAMPLER", anyText, "parentbased_always_on")
  const [, parent, kind] = /^(parentbased_)?(always_on|always_off|traceidratio)$/i.exec(name) ?? []
  if (kind === undefined)
    yield* Effect.logWarning("OTEL_TRACES_SAMPLER is not known, and is ignored")
  const ratio = /ratio/i.test(name) ? yield* setting("OTEL_TRACES_SAMPLER_ARG", fraction, 1) : 1
  return { parentBased: parent !== undefined || !kind, ratio: /off$/i.test(name) ? 0 : ratio }
})

const fraction: SettingFormat<number> = {
  expected: "a number from 0 to 1",
  parse: (text) => (Number(text) >= 0 && Number(text) <= 1 ? Number(text) : undefined),
}
