import { foldCase } from "../shared/text.ts"
import { isSameRepo, type Repo, type RepoFullName, type RepoId } from "./repo.ts"

export interface RepoRevision {
  /** Undefined for a new repo. */
  readonly before: Repo | undefined
  readonly after: Repo
}

/** The stored repos that one write may touch, edited in memory and then stored together. */
export class RepoWorkingSet {
  readonly #stored = new Map<RepoId, Repo>()
  #edited = new Map<RepoId, Repo>()
  #holders = new Map<string, Repo>()

  constructor(stored: Iterable<Repo>) {
    for (const repo of stored) {
      this.#stored.set(repo.id, repo)
      this.#hold(repo)
    }
  }

  find(id: RepoId): Repo | undefined {
    return this.#edited.get(id) ?? this.#stored.get(id)
  }

  /** The listed repo of this name, ignoring letter case. */
  holderOf(fullName: RepoFullName): Repo | undefined {
    return this.#holders.get(foldCase(fullName))
  }

  /** The caller resolves any conflict over the repo's name before the write ends. */
  put(repo: Repo): void {
    const previous = this.find(repo.id)
    if (previous && this.holderOf(previous.fullName) === previous) {
      this.#holders.delete(foldCase(previous.fullName))
    }
    this.#edited.set(repo.id, repo)
    this.#hold(repo)
  }

  /** The repos that now differ from what was stored. */
  revisions(): RepoRevision[] {
    return [...this.#edited.values()]
      .map((after) => ({ before: this.#stored.get(after.id), after }))
      .filter(({ before, after }) => before === undefined || !isSameRepo(before, after))
  }

  /** The stored repos that an edit has marked as gone, or has brought back. */
  goneOrRestored(): RepoId[] {
    return [...this.#edited.values()].flatMap(({ id, goneAt }) => {
      const stored = this.#stored.get(id)
      return stored && (stored.goneAt === null) !== (goneAt === null) ? id : []
    })
  }

  /** Returns a function that undoes every edit that is made after this call. */
  checkpoint(): () => void {
    const [edited, holders] = [new Map(this.#edited), new Map(this.#holders)]
    return () => {
      this.#edited = edited
      this.#holders = holders
    }
  }

  #hold(repo: Repo): void {
    if (repo.goneAt === null) this.#holders.set(foldCase(repo.fullName), repo)
  }
}
