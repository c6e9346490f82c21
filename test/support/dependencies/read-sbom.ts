import { Effect } from "effect"
import { SbomFiles } from "../../../src/domain/dependencies/sbom-files.ts"
import { localSbomFiles } from "../../../src/infrastructure/files/dependencies/local-sbom-files.ts"
import { scratchFile } from "../databases.ts"

/** Each dependency as `[ecosystem, name, version, isDirect]`. Messages call the file `FILE`. */
export const readSbomAt = (path: string) =>
  SbomFiles.use((files) => files.read(path)).pipe(
    Effect.match({
      onSuccess: ({ dependencies, warnings }) => ({
        dependencies: dependencies.map(({ ecosystem, name, version, isDirect }) => [
          ecosystem,
          name,
          version,
          isDirect,
        ]),
        warnings: warnings.map((warning) => warning.replace(path, "FILE")),
      }),
      onFailure: ({ message }) => ({ error: message.replace(path, "FILE") }),
    }),
    Effect.provide(localSbomFiles),
    Effect.runPromise,
  )

/** Writes text or bytes as they are, and anything else as JSON. */
const fileOf = (content: unknown) => {
  const isRaw = typeof content === "string" || content instanceof Uint8Array
  return scratchFile("sbom", isRaw ? content : JSON.stringify(content))
}

export const readSbom = (content: unknown) => readSbomAt(fileOf(content))

/** All that the reader gives. */
export const readWholeSbom = (content: unknown) =>
  SbomFiles.use((files) => files.read(fileOf(content))).pipe(
    Effect.provide(localSbomFiles),
    Effect.runPromise,
  )

/** The result of a file that gives these dependencies and no warning. */
export const listing = (...dependencies: unknown[][]) => ({ dependencies, warnings: [] })

/** `graph` maps each reference to those that it depends on. */
export const cycloneDx = (root: object, components: unknown[], graph: object = {}) => ({
  bomFormat: "CycloneDX",
  metadata: { component: { "bom-ref": "root", name: "shop", ...root } },
  components,
  dependencies: Object.entries(graph).map(([ref, dependsOn]) => ({ ref, dependsOn })),
})

export const library = (ref: string, purl: string, rest: object = {}) => ({
  "bom-ref": ref,
  type: "library",
  name: ref,
  purl,
  ...rest,
})
