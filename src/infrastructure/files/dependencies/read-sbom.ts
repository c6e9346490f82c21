import { Effect, Stream } from "effect"
import { dependenciesIn, type PackageGraph } from "../../../domain/dependencies/package-graph.ts"
import type { Sbom } from "../../../domain/dependencies/sbom-files.ts"
import { UnreadableFile } from "../../../domain/shared/unreadable-file.ts"
import { messageOf } from "../../../support/startup-failed.ts"
import type { TextChunk } from "../file-text.ts"
import { GraphBuilder } from "./graph-builder.ts"
import { MemoryBudget } from "./memory-budget.ts"
import { formatOf, SbomParser } from "./sbom-parser.ts"
import { Warnings } from "./warnings.ts"

/** Reads an SBOM in any format. Errors and warnings call it `path`. */
export const readSbom = Effect.fnUntraced(function* (
  path: string,
  content: Stream.Stream<TextChunk, UnreadableFile>,
): Effect.fn.Return<Sbom, UnreadableFile> {
  const warnings = new Warnings()
  const contents = yield* Effect.mapError(readContents(content, warnings), ({ message }) => {
    // The first warning often names the cause, such as the wrong encoding.
    const reasons = [message, ...warnings.lines().slice(0, 1)].join("; ")
    return new UnreadableFile({ message: fileMessage(path, reasons) })
  })
  return {
    path,
    ...contents,
    warnings: warnings.lines().map((line) => fileMessage(path, line)),
  }
})

type Contents = Omit<Sbom, "path" | "warnings">

const readContents = Effect.fnUntraced(function* (
  content: Stream.Stream<TextChunk, UnreadableFile>,
  warnings: Warnings,
): Effect.fn.Return<Contents, UnreadableFile> {
  const budget = new MemoryBudget()
  const parser = new SbomParser(budget, warnings)
  yield* Stream.runForEach(content, ({ text, warning }) => {
    if (warning) warnings.add(warning)
    return tryReading(() => parser.write(text))
  })
  return yield* tryReading(() => readDocuments(parser.end(), budget, warnings))
})

const readDocuments = (
  documents: readonly unknown[],
  budget: MemoryBudget,
  warnings: Warnings,
): Contents => {
  const graphs: PackageGraph[] = []
  const commits = new Set<string>()
  let hasEntries = false
  for (const document of documents) {
    const builder = new GraphBuilder(budget, warnings)
    if (formatOf(document)?.read(document, builder)) graphs.push(builder.build())
    hasEntries ||= builder.hasEntries
    for (const commit of builder.commits) commits.add(commit)
  }
  const [commit = null] = commits
  const contents = { ...dependenciesIn(graphs), commitSha: commits.size === 1 ? commit : null }
  if (contents.dependencies.length > 0) return contents
  // An empty result erases the stored dependencies, so only a list that is empty may give one.
  if (hasEntries || graphs.length === 0) {
    throw new UnreadableFile({ message: whyEmpty(documents, graphs) })
  }
  warnings.add("lists nothing but the project that it describes, so its manifest is empty")
  return contents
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
