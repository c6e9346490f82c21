import type { Sql } from "postgres"
import type { RepoId } from "../../src/domain/catalog/repo.ts"
import type { Dependency } from "../../src/domain/dependencies/dependency.ts"
import type { GraphId } from "../../src/domain/dependencies/snapshot.ts"
import {
  distinctVersionOf,
  identityOf,
  type StoredVersion,
  type VersionId,
} from "../../src/domain/dependencies/stored-version.ts"
import { toGraphRow } from "../../src/infrastructure/db/dependencies/rows.ts"
import { graphs, versions } from "../../src/infrastructure/db/dependencies/tables.ts"
import { loadRows, mapRows } from "./load-rows.ts"

export interface MadeUpManifest {
  readonly repoId: number
  readonly dependencies: readonly Pick<Dependency, "ecosystem" | "name" | "version" | "isDirect">[]
}

const UNSAID = { scope: null, license: null, sourcePath: null, isFromRegistry: true }

/** Gives each repo one manifest, much faster than saves would. The catalog must have no advisories yet. */
export const loadManifests = async (
  sql: Sql,
  manifests: Iterable<MadeUpManifest>,
): Promise<void> => {
  const stored = new Map<string, StoredVersion>()
  const idOf = (dependency: Dependency): VersionId => {
    const version = distinctVersionOf(dependency)
    const identity = identityOf(version)
    const known = stored.get(identity) ?? { ...version, id: (stored.size + 1) as VersionId }
    stored.set(identity, known)
    return known.id
  }
  const rows = [
    ...mapRows(manifests, ({ repoId, dependencies }) => {
      const graph = {
        dependencies: dependencies.map((each) => ({ ...UNSAID, ...each })),
        edges: [],
      }
      const row = toGraphRow(BigInt(repoId) as RepoId, { ...graph, digest: "" }, idOf)
      return { ...row, id: BigInt(repoId) as GraphId }
    }),
  ]

  await sql`insert into dependency_snapshots (repo_id, scanned_at, history_since, is_active)
    select unnest(${rows.map(({ repoId }) => String(repoId))}::bigint[]), now(), now(), true`
  await loadRows(sql, versions, stored.values())
  await loadRows(sql, graphs, rows)
  await sql`analyze package_versions, dependency_graphs`
  await sql`insert into manifests (repo_id, position, path, source, read_at, graph_id, dependency_count, ecosystems)
    select repo_id, 1, 'lock', 'UPLOAD', now(), id, cardinality(version_ids),
      array(select distinct ecosystem from package_versions where id = any(version_ids))
    from dependency_graphs`
  await sql`insert into version_history (repo_id, since, version_id, direct_uses, indirect_uses, other_uses)
    select repo_id, now(), version_id, nullif(count(*) filter (where is_direct), 0),
      nullif(count(*) filter (where not is_direct), 0), nullif(count(*) filter (where is_direct is null), 0)
    from dependency_graphs, unnest(version_ids, directness) as entry (version_id, is_direct)
    group by repo_id, version_id order by repo_id`
  await sql`analyze version_history`
  await sql`insert into package_tallies select name_key, ecosystem, min(name), count(distinct repo_id)
    from version_history join package_versions on id = version_id group by 1, 2`
  await sql`insert into package_version_tallies select name_key, ecosystem, version, count(*)
    from version_history join package_versions on id = version_id group by 1, 2, 3`
  await sql`insert into package_ecosystem_tallies select ecosystem, count(*) from package_tallies group by 1`
}
