import { and, isNull } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { foldForSearch } from "../../../domain/catalog/repo-filter.ts"
import type { RepoQuery } from "../../../domain/catalog/repo-query.ts"
import { RepoRepository } from "../../../domain/catalog/repo-repository.ts"
import {
  type Repo,
  type RepoId,
  repoNotFound,
  type RepoSelection,
} from "../../../domain/catalog/repo.ts"
import type { FetchFailed } from "../../../domain/shared/errors.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched, unionOf } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { firstOrFail } from "../query/failures.ts"
import { runQuery, runWrite } from "../query/run.ts"
import type { Window } from "../query/list.ts"
import { isAnyKey, isAnyOf } from "../query/sql.ts"
import { type Params, statement, statementsByShape } from "../query/statement.ts"
import { streamRows } from "../query/stream-rows.ts"
import { makeUpkeep } from "../query/upkeep.ts"
import { repoChannel } from "./channel.ts"
import { catalogConditions, type ConditionsOf } from "./conditions.ts"
import { countRepos, facetCounter, type FacetSource } from "./counts.ts"
import { groupedRevisions } from "./grouped-revisions.ts"
import { selectRepos } from "./lists.ts"
import { repoColumns, selectedRepoColumns } from "./rows.ts"
import { publicSpellings, repos, repoTallies } from "./tables.ts"
import { deleteRepo, measureRepos, reviseRows } from "./writes.ts"

/** Other areas refer to the catalog, and not it to them, so their conditions and their facet are passed in. */
export const drizzleRepoRepository = (
  otherConditions: ConditionsOf,
  teamFacet: FacetSource,
): Layer.Layer<RepoRepository, never, Database> =>
  Layer.effect(
    RepoRepository,
    Database.useSync((database) => {
      const { drizzle } = database
      const loadById = batched<RepoId, Repo, RepoSelection>(async (ids, selections) =>
        (await byIds(unionOf(selections))(drizzle, { keys: ids })).map((item) => ({
          key: item.id,
          item,
        })),
      )
      const loadByIds = batched<readonly RepoId[], Repo, RepoSelection>(
        async (lists, selections) => {
          const found = await byIds(unionOf(selections))(drizzle, { keys: lists.flat() })
          const byId = new Map(found.map((repo) => [repo.id, repo]))
          return lists.flatMap((key) =>
            key.flatMap((id) => byId.get(id) ?? []).map((item) => ({ key, item })),
          )
        },
      )
      const loadByName = batched<string, Repo, RepoSelection>((keys, selections) =>
        drizzle
          .select({ key: repos.fullNameKey, item: selectedRepoColumns(unionOf(selections)) })
          .from(repos)
          .where(and(isAnyOf(repos.fullNameKey, keys), isNull(repos.goneAt))),
      )
      const loadIdsByShortName = batched<string, RepoId>((keys) =>
        drizzle
          .select({ key: repos.nameKey, item: repos.id })
          .from(repos)
          .where(and(isAnyOf(repos.nameKey, keys), isNull(repos.goneAt))),
      )
      const conditionsOf: ConditionsOf = async (db, filter) => [
        ...catalogConditions(filter),
        ...(await otherConditions(db, filter)),
      ]
      const read = (
        query: RepoQuery,
        window: Window,
        fields: RepoSelection,
      ): Effect.Effect<Repo[], FetchFailed> =>
        runQuery(drizzle, async (db) =>
          selectRepos(db, query, await conditionsOf(db, query.filter), window, fields),
        )
      const upkeep = makeUpkeep(drizzle, repos, [repoTallies, publicSpellings])
      const revise = groupedRevisions(drizzle, upkeep.noteWritten)

      return RepoRepository.of({
        findById: (id, fields) => firstOrFail(loadById(id, fields), () => repoNotFound(id)),

        findByIds: (ids, fields) =>
          ids.length === 0 ? Effect.succeed([]) : loadByIds(ids, fields),

        findByName: (fullName, fields) =>
          firstOrFail(loadByName(foldCase(fullName), fields), () => repoNotFound(fullName)),

        findIdsByShortName: (name) => loadIdsByShortName(foldForSearch(name)),

        list: read,

        slice: read,

        count: (filter) => runQuery(drizzle, (db) => countRepos(db, filter, conditionsOf)),

        countFacet: facetCounter(drizzle, conditionsOf, teamFacet),

        measure: (keys) => runQuery(drizzle, (db) => measureRepos(db, keys)),

        snapshot: streamRows(database, repos, repoColumns, repos.id),

        notices: repoChannel.makeFeed(database),

        revise: (keys, edit) =>
          Effect.flatMap(
            runWrite(drizzle, async (db) =>
              // A use case's own transaction cannot be shared with other revisions.
              db === drizzle ? revise(keys, edit) : (await reviseRows(db, keys, edit)).outcome,
            ),
            Effect.fromResult,
          ),

        optimize: upkeep.optimize,

        delete: (id) =>
          Effect.flatMap(
            runWrite(drizzle, (db) => deleteRepo(db, id)),
            (existed) => (existed ? Effect.void : Effect.fail(repoNotFound(id))),
          ),
      })
    }),
  )

const byIds = statementsByShape((fields: RepoSelection) =>
  statement(selectedRepoColumns(fields), (select, { keys }: Params<{ keys: readonly RepoId[] }>) =>
    select.from(repos).where(isAnyKey(repos.id, keys)),
  ),
)
