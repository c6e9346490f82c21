import { Context, type Effect } from "effect"
import { coverageOf, type KnownEcosystems } from "../advisories/coverage.ts"
import type { RepoId } from "../catalog/repo.ts"
import type { ReportOutcome } from "../dependencies/report-queue.ts"
import { GITHUB_MANIFEST_PATH, type Manifest } from "../dependencies/snapshot.ts"
import { OSV_ECOSYSTEMS } from "../packages/covered-ecosystems.ts"
import type { FetchFailed } from "../shared/errors.ts"

export type BlindSpotKind =
  | "NOT_READ"
  | "UNREADABLE_FILE"
  | "UNRESOLVED_FILE"
  | "EMPTY_SCAN"
  | "NO_ADVISORIES"
  | "SOME_ADVISORIES"

/** A reason why a repo may have flaws that no alert shows. */
export interface BlindSpot {
  readonly kind: BlindSpotKind
  readonly path: string | null
  readonly ecosystem: string | null
  /** What is missing, and what to do. */
  readonly message: string
}

/** How far a repo's dependencies have been read. */
export interface ReadState {
  /** Undefined if the repo has no snapshot. */
  readonly manifests: readonly ManifestOutline[] | undefined
  /** That of the last request for GitHub's graph. Null if there was none. */
  readonly reportOutcome: ReportOutcome | null
}

export interface ManifestOutline extends Pick<Manifest, "path" | "source"> {
  /** Empty if it lists nothing. */
  readonly ecosystems: readonly string[]
}

export class ReadStates extends Context.Service<
  ReadStates,
  { of(repoId: RepoId): Effect.Effect<ReadState, FetchFailed> }
>()("ReadStates") {}

export const blindSpotsOf = (
  { manifests, reportOutcome }: ReadState,
  known: KnownEcosystems,
): BlindSpot[] => {
  const graphFault = reportOutcome && GRAPH_FAULTS[reportOutcome]
  if (manifests === undefined) {
    const cause = graphFault ?? "Sync its organisation's dependencies, or upload an SBOM."
    return [spot("NOT_READ", `No source has given its dependencies yet. ${cause}`)]
  }
  const ecosystems = [...new Set(manifests.flatMap((manifest) => manifest.ecosystems))].sort()
  const restsOnGraph = manifests.some(({ source }) => source === "GITHUB_GRAPH")
  return [
    ...(graphFault && restsOnGraph ? [staleGraph(graphFault)] : []),
    ...emptyScans(manifests),
    ...ecosystems.flatMap((ecosystem) => missingAdvisories(ecosystem, known)),
  ]
}

const GRAPH_FAULTS: Record<ReportOutcome, string | null> = {
  stored: null,
  failed: "GitHub's dependency graph could not be read; syncStatus says why.",
  graphOff: "Its dependency graph on GitHub is off. Turn that on, or upload an SBOM.",
}

const spot = (
  kind: BlindSpotKind,
  message: string,
  { path = null, ecosystem = null }: Partial<BlindSpot> = {},
): BlindSpot => ({ kind, path, ecosystem, message })

const staleGraph = (fault: string): BlindSpot =>
  spot("UNREADABLE_FILE", `${fault} What the graph last gave still counts.`, {
    path: GITHUB_MANIFEST_PATH,
  })

const RESCAN = "Check that the scanner found the project's lock files, and upload again."

/** GitHub's graph is rightly empty for a repo without code, but nobody uploads an SBOM of one. */
const emptyScans = (manifests: readonly ManifestOutline[]): BlindSpot[] =>
  manifests.length === 0
    ? [spot("EMPTY_SCAN", `The last upload had no manifest. ${RESCAN}`)]
    : manifests
        .filter(({ source, ecosystems }) => source === "UPLOAD" && ecosystems.length === 0)
        .map(({ path }) => spot("EMPTY_SCAN", `${path} lists no package. ${RESCAN}`, { path }))

const missingAdvisories = (ecosystem: string, known: KnownEcosystems): BlindSpot[] => {
  const remedy = `Run sync-advisories, or import OSV's ${OSV_ECOSYSTEMS.get(ecosystem) ?? ""}/all.zip under that file name.`
  const inEcosystem = (kind: BlindSpotKind, message: string): BlindSpot[] => [
    spot(kind, message, { ecosystem }),
  ]
  switch (coverageOf(ecosystem, known)) {
    case "UNSUPPORTED":
      return inEcosystem(
        "NO_ADVISORIES",
        `Advisories are not matched against ${ecosystem} packages. Check those with another scanner.`,
      )
    case "NO_RECORDS":
      return inEcosystem("NO_ADVISORIES", `No advisory for ${ecosystem} is stored. ${remedy}`)
    case "COVERED":
      return known.whole.has(ecosystem)
        ? []
        : inEcosystem(
            "SOME_ADVISORIES",
            `Only some advisories for ${ecosystem} are stored. ${remedy}`,
          )
  }
}
