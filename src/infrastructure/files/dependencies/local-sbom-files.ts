import { Effect, Layer, Stream } from "effect"
import { dependenciesIn, type PackageGraph } from "../../../domain/dependencies/package-graph.ts"
import { SbomFiles } from "../../../domain/dependencies/sbom-files.ts"
import type { Dependency } from "../../../domain/dependencies/snapshot.ts"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { messageOf } from "../../../support/startup-failed.ts"
import { readFileText } from "../file-text.ts"
import { formatOf } from "./formats.ts"
import { GraphBuilder } from "./graph-builder.ts"
import { MemoryBudget } from "./limits.ts"
import { SbomParser } from "./sbom-parser.ts"
import { Warnings } from "./warnings.ts"

export const localSbomFiles: Layer.Layer<SbomFiles> = Layer.succeed(SbomFiles, {
  read: (path) =>
    Effect.suspend(() => {
      const warnings = new Warnings()
      return Effect.mapBoth(readDependencies(path, warnings), {
        onSuccess: (dependencies) => ({
          path,
          dependencies,
          warnings: warnings.lines().map((line) => fileMessage(path, line)),
        }),
        // The first warning often names the cause, such as the wrong encoding.
        onFailure: ({ message }) =>
          new UnreadableFile({
            message: fileMessage(path, [message, ...warnings.lines().slice(0, 1)].join("; ")),
          }),
      })
    }),
})

const readDependencies = Effect.fnUntraced(function* (
  path: string,
  warnings: Warnings,
): Effect.fn.Return<Dependency[], UnreadableFile> {
  const budget = new MemoryBudget()
  const parser = new SbomParser(budget)
  yield* Stream.runForEach(readFileText(path), ({ text, warning }) => {
    if (warning) warnings.add(warning)
    return tryReading(() => parser.write(text))
  })
  return yield* tryReading(() => readDocuments(parser.end(), budget, warnings))
})

const readDocuments = (
  documents: readonly unknown[],
  budget: MemoryBudget,
  warnings: Warnings,
): Dependency[] => {
  const graphs: PackageGraph[] = []
  let hasEntries = false
  for (const document of documents) {
    const builder = new GraphBuilder(budget, warnings)
    if (formatOf(document)?.read(document, builder)) graphs.push(builder.build())
    hasEntries ||= builder.hasEntries
  }
  const dependencies = dependenciesIn(graphs)
  // An empty result would erase the stored dependencies, so only a list that is empty may give one.
  if (dependencies.length === 0 && (hasEntries || graphs.length === 0)) {
    throw new UnreadableFile({ message: whyEmpty(documents, graphs) })
  }
  return dependencies
}

const whyEmpty = (documents: readonly unknown[], graphs: readonly PackageGraph[]): string => {
  const listName = formatOf(documents[0])?.listName
  if (listName === undefined) {
    return "holds no SBOM: it has neither spdxVersion nor bomFormat nor SPDX 3's @graph"
  }
  return graphs.length === 0
    ? `has no ${listName}, so it does not say what the project depends on`
    : `has ${listName}, but none of them is a dependency`
}

const tryReading = <A>(read: () => A): Effect.Effect<A, UnreadableFile> =>
  Effect.try({ try: read, catch: (thrown) => new UnreadableFile({ message: messageOf(thrown) }) })

/** The message stays one line, whatever characters of the file it quotes. */
const fileMessage = (path: string, message: string): string =>
  `${path}: ${message.replace(/\p{Cc}+/gu, " ")}`
