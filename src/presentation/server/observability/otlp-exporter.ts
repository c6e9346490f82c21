import { Layer } from "effect"
import { FetchHttpClient } from "effect/http"
import { OtlpSerialization, OtlpTracer } from "effect/observability"
import { packageVersion } from "../../../support/package-files.ts"

export const otlpExporter = (
  options: Parameters<typeof OtlpTracer.layer>[0],
  serviceName: string,
): Layer.Layer<never> =>
  OtlpTracer.layer({ ...options, resource: { serviceName, serviceVersion: packageVersion } }).pipe(
    Layer.provide([OtlpSerialization.layerJson, FetchHttpClient.layer]),
  )
