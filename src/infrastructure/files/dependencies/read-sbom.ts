import { Effect, Stream } from "effect"
import type { DependencyGraph } from "../../../domain/dependencies/dependency.ts"
import {
  bareDependenciesIn,
  dependenciesIn,
  type PackageGraph,
} from "../../../domain/dependencies/package-graph.ts"
import { limitPassedBy, type Sbom } from "../../../domain/dependencies/sbom-files.ts"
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
  const reading = Effect.flatMap(readGraphs(content, warnings), (read) =>
    tryReading(() => contentsOf(read, warnings)),
  )
  const contents = yield* Effect.mapError(reading, ({ message }) => {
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

/** What outlasts the parsed documents, whose memory is then free for the result. */
interface Graphs {
  readonly graphs: readonly PackageGraph[]
  readonly commitSha: string | null
  readonly hasAllDetails: boolean
  /** Why the file is refused if it gives no dependency. Undefined if its list is truly empty. */
  readonly faultIfEmpty: string | undefined
}

const readGraphs = Effect.fnUntraced(function* (
  content: Stream.Stream<TextChunk, UnreadableFile>,
  warnings: Warnings,
): Effect.fn.Return<Graphs, UnreadableFile> {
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
): Graphs => {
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
  return {
    graphs,
    commitSha: commits.size === 1 ? commit : null,
    hasAllDetails: !budget.details.isFull,
    faultIfEmpty: hasEntries || graphs.length === 0 ? whyEmpty(documents, graphs) : undefined,
  }
}

const contentsOf = (read: Graphs, warnings: Warnings): Contents => {
  const contents = { ...dependenciesThatFit(read, warnings), commitSha: read.commitSha }
  if (contents.dependencies.length > 0) return contents
  // An empty result deletes the stored dependencies, so only a list that is empty may give one.
  if (read.faultIfEmpty) throw new UnreadableFile({ message: read.faultIfEmpty })
  warnings.add("lists nothing but the project that it describes, so its manifest is empty")
  return contents
}

const dependenciesThatFit = (
  { graphs, hasAllDetails }: Graphs,
  warnings: Warnings,
): DependencyGraph => {
  const detailed = hasAllDetails ? dependenciesIn(graphs) : undefined
  if (detailed && limitPassedBy([detailed]) === undefined) return detailed
  warnings.addFirst(
    "is too large to keep edges, scopes, licences, paths and origins, so only its packages were read",
  )
  return bareDependenciesIn(graphs)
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
