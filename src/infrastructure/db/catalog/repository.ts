import { and, isNull, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { RepoRepository } from "../../../domain/catalog/repo-repository.ts"
import { type Repo, type RepoId, repoNotFound } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { fetching, firstOrFail, saving } from "../query/failures.ts"
import { statement } from "../query/statement.ts"
import { isAnyOf } from "../query/sql.ts"
import { streamRows } from "../query/stream-rows.ts"
import { frontPages, isFrontPage } from "./front-pages.ts"
import { groupedRevisions } from "./grouped-revisions.ts"
import { repoChannel } from "./channel.ts"
import { catalogConditions, type RepoConditions } from "./conditions.ts"
import { countFacet, countRepos } from "./counts.ts"
import { selectPage, selectSlice } from "./lists.ts"
import { repoColumns } from "./rows.ts"
import { repos } from "./tables.ts"
import { deleteRepo, measureRepos } from "./writes.ts"

/** Other areas refer to the catalog, and not it to them, so their part of a filter is passed in. */
export const drizzleRepoRepository = (
  otherAreas: (drizzle: Drizzle) => RepoConditions,
): Layer.Layer<RepoRepository, never, Database> =>
  Layer.effect(
    RepoRepository,
    Database.useSync((database) => {
      const { drizzle } = database
      const loadById = batched<RepoId, Repo>(async (ids) =>
        (await byIds(drizzle, { ids })).map((item) => ({ key: item.id, item })),
      )
      const loadByName = batched<string, Repo>(async (keys) =>
        (await byNames(drizzle, { keys })).map((item) => ({
          key: foldCase(item.fullName),
          item,
        })),
      )
      const conditions: RepoConditions = async (filter) =>
        and(catalogConditions(filter), await otherAreas(drizzle)(filter))
      const frontPagesOf = frontPages(drizzle)
      const revise = groupedRevisions(drizzle)

      return RepoRepository.of({
        findById: (id) => firstOrFail(loadById(id), () => repoNotFound(id)),

        findByName: (fullName) =>
          firstOrFail(loadByName(foldCase(fullName)), () => repoNotFound(fullName)),

        list: (query, range) =>
          isFrontPage(query, range)
            ? frontPagesOf(query)(range)
            : fetching(() => selectPage(drizzle, conditions, query, range)),

        slice: (query, slice) => fetching(() => selectSlice(drizzle, conditions, query, slice)),

        count: (filter) => fetching(() => countRepos(drizzle, conditions, filter)),

        countFacet: (facet, filter, limit) =>
          fetching(() => countFacet(drizzle, conditions, facet, filter, limit)),

        measure: (keys) => fetching(() => measureRepos(drizzle, keys)),

        snapshot: streamRows(database, repos, repoColumns, repos.id),

        notices: repoChannel.makeFeed(database),

        revise: (keys, edit) =>
          Effect.flatMap(
            saving(() => revise(keys, edit)),
            Effect.fromResult,
          ),

        delete: (id) =>
          Effect.flatMap(
            saving(() => deleteRepo(drizzle, id)),
            (existed) => (existed ? Effect.void : Effect.fail(repoNotFound(id))),
          ),
      })
    }),
  )

const byIds = statement(repoColumns, (select) =>
  select.from(repos).where(isAnyOf(repos.id, sql.placeholder("ids"))),
)

const byNames = statement(repoColumns, (select) =>
  select
    .from(repos)
    .where(and(isAnyOf(repos.fullNameKey, sql.placeholder("keys")), isNull(repos.goneAt))),
)
