import { Layer } from "effect"
import { SbomFiles } from "../../../domain/dependencies/sbom-files.ts"
import { readFileText } from "../file-text.ts"
import { readSbom } from "./read-sbom.ts"

export const localSbomFiles: Layer.Layer<SbomFiles> = Layer.succeed(SbomFiles, {
  read: (path) => readSbom(path, readFileText(path)),
})
