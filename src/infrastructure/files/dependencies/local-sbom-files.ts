import { Effect, Layer, Predicate, Result, Stream } from "effect"
import { SbomFiles } from "../../../domain/dependencies/sbom-files.ts"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { messageOf } from "../../../support/startup-failed.ts"
import { readText } from "../file-text.ts"
import { readCycloneDx } from "./cyclonedx.ts"
import { dependenciesIn, type PackageGraph } from "./package-graph.ts"
import { readSpdx } from "./spdx.ts"

export const localSbomFiles: Layer.Layer<SbomFiles> = Layer.succeed(SbomFiles, {
  read: (path) =>
    Stream.mkString(Stream.map(readText(path), ({ text }) => text)).pipe(
      Effect.flatMap((text) => Effect.fromResult(Result.flatMap(parseJson(text), readGraph))),
      Effect.mapBoth({
        onFailure: ({ message }) => new UnreadableFile({ message: `${path}: ${message}` }),
        onSuccess: dependenciesIn,
      }),
    ),
})

type Read<A> = Result.Result<A, { readonly message: string }>

const parseJson = (text: string): Read<unknown> =>
  Result.try({
    try: (): unknown => JSON.parse(text),
    catch: (thrown) => ({
      message: `Expected SPDX or CycloneDX as JSON. ${messageOf(thrown).replace(/\p{Cc}+/gu, " ")}`,
    }),
  })

const readGraph = (json: unknown): Read<PackageGraph> => {
  // GitHub's API wraps its export.
  if (Predicate.hasProperty(json, "sbom")) return readGraph(json.sbom)
  if (Predicate.hasProperty(json, "spdxVersion")) return readSpdx(json)
  if (Predicate.hasProperty(json, "bomFormat")) return readCycloneDx(json)
  return Result.fail({
    message: "Expected SPDX 2 or CycloneDX, but found neither spdxVersion nor bomFormat",
  })
}
