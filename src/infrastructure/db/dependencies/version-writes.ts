import { and, eq, getTableColumns, sql } from "drizzle-orm"
import { Array } from "effect"
import type { Dependency } from "../../../domain/dependencies/dependency.ts"
import {
  type DistinctVersion,
  distinctVersionOf,
  formerIdentityOf,
  identityOf,
  type StoredVersion,
  type VersionId,
} from "../../../domain/dependencies/stored-version.ts"
import { insertWithIds, ROWS_PER_STATEMENT } from "../query/bulk-writes.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { type Params, statement } from "../query/statement.ts"
import { versions, versionStart } from "./tables.ts"

export interface StoredVersions {
  readonly idOf: (dependency: Dependency) => VersionId
  /** Those that had to be added. */
  readonly added: readonly StoredVersion[]
  /** For a version, the id under which an earlier release stored it. */
  readonly formerIds: ReadonlyMap<VersionId, VersionId>
}

/** Gives each dependency's version an id, which is a new one only if no repo has had the version. */
export const storeVersions = async (
  db: Drizzle,
  dependencies: readonly Dependency[],
): Promise<StoredVersions> => {
  const identities = new Map<Dependency, string>()
  const wanted = new Map<string, DistinctVersion>()
  for (const dependency of dependencies) {
    const version = distinctVersionOf(dependency)
    const identity = identityOf(version)
    identities.set(dependency, identity)
    if (!wanted.has(identity)) wanted.set(identity, version)
  }

  const ids = new Map<string | undefined, VersionId>()
  for (const chunk of Array.chunksOf(wanted.values(), ROWS_PER_STATEMENT)) {
    for (const stored of await loadSimilar(db, chunk)) ids.set(identityOf(stored), stored.id)
  }
  const missing = [...wanted].flatMap(([identity, version]) => (ids.has(identity) ? [] : version))
  const added = Array.zipWith(
    missing,
    await insertWithIds(db, versions, missing),
    (version, id) => ({
      ...version,
      id: Number(id) as VersionId,
    }),
  )
  for (const version of added) ids.set(identityOf(version), version.id)

  const idOf = (dependency: Dependency): VersionId => {
    const id = ids.get(identities.get(dependency))
    if (id === undefined) throw new Error("Expected the version of every dependency to be stored")
    return id
  }
  // A former id is one that was found beside those that were wanted.
  return { idOf, added, formerIds: ids.size > wanted.size ? formerIdsOf(wanted, ids) : new Map() }
}

/** Both maps are by identity. */
const formerIdsOf = (
  wanted: ReadonlyMap<string, DistinctVersion>,
  ids: ReadonlyMap<string | undefined, VersionId>,
): Map<VersionId, VersionId> => {
  const formerIds = new Map<VersionId, VersionId>()
  for (const [identity, version] of wanted) {
    const [id, formerId] = [ids.get(identity), ids.get(formerIdentityOf(version))]
    if (id && formerId && id !== formerId) formerIds.set(id, formerId)
  }
  return formerIds
}

/** The stored versions that the index cannot tell from these. */
const loadSimilar = (db: Drizzle, wanted: readonly DistinctVersion[]): Promise<StoredVersion[]> =>
  similarVersions(db, {
    pairs: JSON.stringify(wanted.map(({ nameKey, version }) => ({ key: nameKey, version }))),
  })

const similarVersions = statement(
  getTableColumns(versions),
  (select, { pairs }: Params<{ pairs: string }>) =>
    select
      .from(sql`json_to_recordset(${pairs}::text::json) as wanted(key text, version text)`)
      .innerJoin(
        versions,
        and(
          eq(versions.nameKey, sql`wanted.key`),
          eq(versionStart(versions.version), versionStart(sql`wanted.version`)),
        ),
      ),
)
