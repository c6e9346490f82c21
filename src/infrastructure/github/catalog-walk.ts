import { Result } from "effect"
import { parseClaimedOwners } from "../../domain/teams/ownership.ts"
import { sanitise } from "../http/fetch-failure.ts"
import { type Blob, isFile, textOf } from "./blobs.ts"
import { readCatalogInfo, type Target } from "./catalog-info.ts"
import { resolveTarget, type TargetRepo } from "./catalog-target.ts"

const MAX_TARGETS = 200

/** Each level of Locations costs a request of its own. */
const MAX_DEPTH = 5

export interface CatalogFile {
  readonly path: string
  readonly isOptional: boolean
  /** How many Locations lead to it. */
  readonly depth: number
}

export const ROOT_FILE: CatalogFile = { path: "catalog-info.yaml", isOptional: true, depth: 0 }

/**
 * Collects the owners in one repo's `catalog-info.yaml` and in the files that its Locations lead to.
 * The caller fetches those files, so that one request can serve many repos.
 */
export class CatalogWalk {
  readonly repo: TargetRepo
  readonly #seenPaths = new Set([ROOT_FILE.path])
  #owners: readonly string[] = []
  #hasUnreadFile = false
  #firstGap: string | undefined
  #gapCount = 0

  constructor(repo: TargetRepo) {
    this.repo = repo
  }

  /** Takes a file, or why GitHub did not show it. Returns the files that are to be fetched next. */
  visit(file: CatalogFile, blob: Result.Result<Blob, string>): CatalogFile[] {
    if (Result.isSuccess(blob) && !isFile(blob.success)) {
      if (!file.isOptional) this.#noteGap(`cannot follow the target ${file.path}. No such file.`)
      return []
    }
    const read = Result.gen(this, function* () {
      const info = yield* readCatalogInfo(yield* textOf(yield* blob))
      // A substring keeps its whole file in memory, and a copy does not.
      const { owners, targets } = structuredClone(info)
      this.#owners = yield* parseClaimedOwners([...this.#owners, ...owners])
      return targets
    })
    if (Result.isSuccess(read)) return read.success.flatMap((target) => this.#follow(target, file))
    this.#hasUnreadFile = true
    this.#noteGap(`cannot read ${file.path}. ${read.failure}`)
    return []
  }

  get owners(): readonly string[] {
    return this.#owners
  }

  /**
   * Whether `owners` may replace what was known. A target that is never followed must not pin former
   * owners for ever, so it counts against this only while no owner is found elsewhere.
   */
  get isConclusive(): boolean {
    return !this.#hasUnreadFile && (this.#gapCount === 0 || this.#owners.length > 0)
  }

  get warning(): string | undefined {
    const others = this.#gapCount - 1
    return others > 0
      ? `${this.#firstGap} Other files or targets that were not read: ${others}.`
      : this.#firstGap
  }

  #follow({ reference, isOptional }: Target, from: CatalogFile): CatalogFile[] {
    const skip = (reason: string): [] => {
      this.#noteGap(`cannot follow the target ${reference.slice(0, 200)}. ${reason}`)
      return []
    }
    const path = resolveTarget(reference, from.path, this.repo)
    if (Result.isFailure(path)) return skip(path.failure)
    if (this.#seenPaths.has(path.success)) return []
    if (from.depth === MAX_DEPTH) return skip(`Locations nest more than ${MAX_DEPTH} deep.`)
    if (this.#seenPaths.size > MAX_TARGETS) return skip(`Only ${MAX_TARGETS} targets are read.`)
    this.#seenPaths.add(path.success)
    return [{ path: path.success, isOptional, depth: from.depth + 1 }]
  }

  #noteGap(description: string): void {
    this.#firstGap ??= sanitise(description, undefined)
    this.#gapCount++
  }
}
