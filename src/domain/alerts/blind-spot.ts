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

/** How far a repo's dependencies have been read and matched. */
export interface ScanStatus {
  /** Undefined if the repo has no snapshot. */
  readonly manifests: readonly ManifestOutline[] | undefined
  /** That of the last request for GitHub's graph. Null if there was none. */
  readonly reportOutcome: ReportOutcome | null
  /** Whether it has ever had a dependency. */
  readonly hasHistory: boolean
  /** Whether its alerts have yet to follow a change. */
  readonly isQueued: boolean
  readonly isGone: boolean
}

export interface ManifestOutline extends Pick<Manifest, "path" | "source"> {
  /** Empty if it lists nothing. */
  readonly ecosystems: readonly string[]
}

export class ScanStatuses extends Context.Service<
  ScanStatuses,
  { of(repoId: RepoId): Effect.Effect<ScanStatus, FetchFailed> }
>()("ScanStatuses") {}

export const blindSpotsOf = (
  { manifests, reportOutcome, hasHistory, isQueued, isGone }: ScanStatus,
  known: KnownEcosystems,
): BlindSpot[] => {
  if (isGone) return [spot("NOT_READ", "It is gone, so its alerts are closed whatever it uses.")]
  const graphError = reportOutcome && GRAPH_ERRORS[reportOutcome]
  if (manifests === undefined) {
    const cause = graphError ?? "Sync its organisation's dependencies, or upload an SBOM."
    return [spot("NOT_READ", `No source has given its dependencies yet. ${cause}`)]
  }
  const ecosystems = [...new Set(manifests.flatMap((manifest) => manifest.ecosystems))].sort()
  const restsOnGraph = manifests.some(({ source }) => source === "GITHUB_GRAPH")
  return [
    ...(graphError && restsOnGraph ? [staleGraph(graphError)] : []),
    ...emptyScans(manifests, hasHistory),
    ...ecosystems.flatMap((ecosystem) => missingAdvisories(ecosystem, known)),
    ...(isQueued ? [spot("SOME_ADVISORIES", QUEUED)] : []),
  ]
}

const QUEUED = "Its alerts are being updated for new advisories. Ask again in a minute."

const GRAPH_ERRORS: Record<ReportOutcome, string | null> = {
  stored: null,
  failed: "GitHub's dependency graph could not be read; syncStatus says why.",
  graphOff: "Its dependency graph on GitHub is off. Turn that on, or upload an SBOM.",
}

const spot = (
  kind: BlindSpotKind,
  message: string,
  { path = null, ecosystem = null }: Partial<BlindSpot> = {},
): BlindSpot => ({ kind, path, ecosystem, message })

const staleGraph = (error: string): BlindSpot =>
  spot("UNREADABLE_FILE", `${error} What the graph last gave still counts.`, {
    path: GITHUB_MANIFEST_PATH,
  })

const RESCAN = "Check that the scanner found the project's lock files, and upload again."

/** GitHub's graph is rightly empty for a repo that never had a package, but nobody uploads an SBOM of one. */
const emptyScans = (manifests: readonly ManifestOutline[], hasHistory: boolean): BlindSpot[] => {
  const empty = manifests.filter(({ ecosystems }) => ecosystems.length === 0)
  const uploads = empty.filter(({ source }) => source === "UPLOAD")
  if (uploads.length > 0) {
    return uploads.map(({ path }) =>
      spot("EMPTY_SCAN", `${path} lists no package. ${RESCAN}`, { path }),
    )
  }
  if (manifests.length === 0)
    return [spot("EMPTY_SCAN", `The last upload had no manifest. ${RESCAN}`)]
  return hasHistory && empty.length === manifests.length
    ? [spot("EMPTY_SCAN", "It had packages, and no source lists any now. Upload an SBOM of it.")]
    : []
}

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
