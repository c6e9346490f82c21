import { Layer } from "effect"
import { FetchHttpClient } from "effect/http"
import { OtlpSerialization, OtlpTracer } from "effect/observability"
import { packageVersion } from "../../../support/package-files.ts"

export const otlpExporter = (options: {
  readonly url: URL
  readonly serviceName: string
  readonly headers: Record<string, string>
}): Layer.Layer<never> =>
  OtlpTracer.layer({
    url: options.url.href,
    headers: options.headers,
    resource: { serviceName: options.serviceName, serviceVersion: packageVersion },
  }).pipe(Layer.provide([OtlpSerialization.layerJson, FetchHttpClient.layer]))
