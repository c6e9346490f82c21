import { and, eq, isNull, or, type SQL, sql } from "drizzle-orm"
import { noticesOf } from "../../../domain/catalog/repo-change.ts"
import type { RepoKeys } from "../../../domain/catalog/repo-repository.ts"
import { type RepoRevision, RepoWorkingSet } from "../../../domain/catalog/repo-working-set.ts"
import type { Repo, RepoId } from "../../../domain/catalog/repo.ts"
import { MAX_NOTICES_PER_WRITE } from "../../../domain/shared/feed.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { type Params, statement, writeStatement } from "../query/statement.ts"
import { withAdvisoryLock } from "../query/locks.ts"
import { isAnyOf, onlyRow, selectRows, takeNewRow, toJsonWithBigInts } from "../query/sql.ts"
import { repoChannel } from "./channel.ts"
import { repoColumns, toRepoRow } from "./rows.ts"
import { repos } from "./tables.ts"

/** Loads a working set, lets `edit` change it, and stores the changes, which `written` counts. */
export const reviseRows = <A>(
  drizzle: Drizzle,
  keys: RepoKeys,
  edit: (workingSet: RepoWorkingSet) => A,
): Promise<{ readonly outcome: A; readonly written: number }> =>
  withAdvisoryLock(drizzle, "repoWrites", async (transaction) => {
    const workingSet = new RepoWorkingSet(await loadWithNameConflicts(transaction, keys))
    const outcome = edit(workingSet)
    const revisions = workingSet.revisions()
    await store(transaction, revisions)
    return { outcome, written: revisions.length }
  })

/** Resolves to whether there was such a repo. */
export const deleteRepo = (drizzle: Drizzle, id: RepoId): Promise<boolean> =>
  withAdvisoryLock(drizzle, "repoWrites", async (transaction) => {
    const [before] = await transaction.delete(repos).where(eq(repos.id, id)).returning(repoColumns)
    if (before) await repoChannel.announce(transaction, noticesOf([{ before, after: undefined }]))
    return before !== undefined
  })

/** A gone repo may come back under its stored name, so that name's holder is loaded too. */
const loadWithNameConflicts = async (transaction: Drizzle, keys: RepoKeys): Promise<Repo[]> => {
  const found = await load(transaction, keys)
  const fullNames = found.filter((repo) => repo.goneAt !== null).map((repo) => repo.fullName)
  if (fullNames.length === 0) return found
  return [...found, ...(await load(transaction, { ids: [], fullNames }))]
}

const load = (transaction: Drizzle, { ids, fullNames }: RepoKeys): Promise<Repo[]> => {
  // An import grows the table so fast that a plan kept from its start would be ruinous.
  const isPrepared = ids.length + fullNames.length <= 2 * MAX_NOTICES_PER_WRITE
  return byIdsOrNames(transaction, { ids, nameKeys: fullNames.map(foldCase) }, isPrepared)
}

interface StoredKeys {
  readonly ids: readonly RepoId[]
  readonly nameKeys: readonly string[]
}

const hasIdOrName = ({ ids, nameKeys }: StoredKeys | Params<StoredKeys>): SQL | undefined =>
  or(isAnyOf(repos.id, ids), and(isAnyOf(repos.fullNameKey, nameKeys), isNull(repos.goneAt)))

const byIdsOrNames = statement(repoColumns, (select, keys: Params<StoredKeys>) =>
  select.from(repos).where(hasIdOrName(keys)),
)

/** `octet_length` reads a long text's size without fetching the text. */
export const measureRepos = async (
  drizzle: Drizzle,
  { ids, fullNames }: RepoKeys,
): Promise<number> =>
  onlyRow(
    await drizzle
      .select({ bytes: sql`coalesce(sum(octet_length(${repos.description})), 0)`.mapWith(Number) })
      .from(repos)
      .where(hasIdOrName({ ids, nameKeys: fullNames.map(foldCase) })),
  ).bytes

const store = async (transaction: Drizzle, revisions: readonly RepoRevision[]): Promise<void> => {
  if (revisions.length === 0) return
  await releaseNames(transaction, revisions)
  const rows = toJsonWithBigInts(revisions.map(({ after }) => toRepoRow(after)))
  await Promise.all([
    upsert(transaction, { rows }),
    repoChannel.announce(transaction, noticesOf(revisions)),
  ])
}

const upsert = writeStatement((on, { rows }: Params<{ rows: string }>) =>
  on
    .insert(repos)
    .select(selectRows(repos, rows))
    .onConflictDoUpdate({ target: repos.id, set: takeNewRow(repos) }),
)

/**
 * The unique index is checked row by row, so a name must be free before another repo takes it.
 * The upsert that follows gives these rows their true `gone_at`.
 */
const releaseNames = async (
  transaction: Drizzle,
  revisions: readonly RepoRevision[],
): Promise<void> => {
  const ids = revisions
    .filter(
      ({ before, after }) =>
        before?.goneAt === null && (after.goneAt !== null || after.fullName !== before.fullName),
    )
    .map(({ after }) => after.id)
  if (ids.length === 0) return
  await transaction
    .update(repos)
    .set({ goneAt: sql`now()` })
    .where(isAnyOf(repos.id, ids))
}
