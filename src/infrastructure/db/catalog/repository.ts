import { and, isNull, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { RepoRepository } from "../../../domain/catalog/repo-repository.ts"
import { type Repo, type RepoId, repoNotFound } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetching, firstOrFail, saving } from "../query/failures.ts"
import { hotStatement } from "../query/statement.ts"
import { isAnyOf } from "../query/sql.ts"
import { streamRows } from "../query/stream-rows.ts"
import { frontPages, isFrontPage } from "./front-pages.ts"
import { groupedRevisions } from "./grouped-revisions.ts"
import { repoChannel } from "./channel.ts"
import { countFacet, countRepos } from "./counts.ts"
import { listRepos, sliceRepos } from "./lists.ts"
import { repoColumns } from "./rows.ts"
import { repos } from "./tables.ts"
import { deleteRepo, measureRepos } from "./writes.ts"

export const drizzleRepoRepository: Layer.Layer<RepoRepository, never, Database> = Layer.effect(
  RepoRepository,
  Database.useSync((database) => {
    const { drizzle } = database
    const loadById = batched<RepoId, Repo>(async (ids) =>
      (await byIds(drizzle, { ids }, "repos_by_ids")).map((item) => ({ key: item.id, item })),
    )
    const loadByName = batched<string, Repo>(async (keys) =>
      (await byNames(drizzle, { keys }, "repos_by_names")).map((item) => ({
        key: foldCase(item.fullName),
        item,
      })),
    )
    const frontPagesOf = frontPages(drizzle)
    const revise = groupedRevisions(drizzle)

    return RepoRepository.of({
      findById: (id) => firstOrFail(loadById(id), () => repoNotFound(id)),

      findByName: (fullName) =>
        firstOrFail(loadByName(foldCase(fullName)), () => repoNotFound(fullName)),

      list: (query, range) =>
        isFrontPage(query, range)
          ? frontPagesOf(query)(range)
          : fetching(() => listRepos(drizzle, query, range)),

      slice: (query, slice) => fetching(() => sliceRepos(drizzle, query, slice)),

      count: (filter) => fetching(() => countRepos(drizzle, filter)),

      countFacet: (facet, filter, limit) =>
        fetching(() => countFacet(drizzle, facet, filter, limit)),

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

const byIds = hotStatement((on) =>
  on
    .select(repoColumns)
    .from(repos)
    .where(isAnyOf(repos.id, sql.placeholder("ids"))),
)

const byNames = hotStatement((on) =>
  on
    .select(repoColumns)
    .from(repos)
    .where(and(isAnyOf(repos.fullNameKey, sql.placeholder("keys")), isNull(repos.goneAt))),
)
