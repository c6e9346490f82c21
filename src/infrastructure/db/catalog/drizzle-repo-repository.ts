import { and, eq, isNull, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { RepoRepository } from "../../../domain/catalog/repo-repository.ts"
import { type Repo, type RepoId, repoNotFound } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { batched } from "../batched.ts"
import { Database } from "../database.ts"
import { fetching, firstOrFail, saving } from "../failures.ts"
import { isAnyOf } from "../sql.ts"
import { streamRows } from "../stream-rows.ts"
import { repoChannel } from "./repo-channel.ts"
import { countFacet, countRepos } from "./repo-counts.ts"
import { listRepos, sliceRepos } from "./repo-lists.ts"
import { repoColumns } from "./repo-rows.ts"
import { repos } from "./repo-tables.ts"
import { deleteRepo, reviseRepos } from "./repo-writes.ts"

export const drizzleRepoRepository: Layer.Layer<RepoRepository, never, Database> = Layer.effect(
  RepoRepository,
  Database.useSync((database) => {
    const { drizzle } = database
    const byIds = drizzle
      .select(repoColumns)
      .from(repos)
      .where(isAnyOf(repos.id, sql.placeholder("ids")))
      .prepare("repos_by_ids")
    const byName = drizzle
      .select(repoColumns)
      .from(repos)
      .where(and(eq(repos.fullNameKey, sql.placeholder("key")), isNull(repos.goneAt)))
      .prepare("repo_by_name")
    const loadById = batched<RepoId, Repo>(async (ids) =>
      (await byIds.execute({ ids })).map((item) => ({ key: item.id, item })),
    )

    return RepoRepository.of({
      findById: (id) => firstOrFail(loadById(id), () => repoNotFound(id)),

      findByName: (fullName) =>
        firstOrFail(
          fetching(() => byName.execute({ key: foldCase(fullName) })),
          () => repoNotFound(fullName),
        ),

      list: (query, range) => fetching(() => listRepos(drizzle, query, range)),

      slice: (query, slice) => fetching(() => sliceRepos(drizzle, query, slice)),

      count: (filter) => fetching(() => countRepos(drizzle, filter)),

      countFacet: (facet, filter, limit) =>
        fetching(() => countFacet(drizzle, facet, filter, limit)),

      snapshot: streamRows(database, repos, repoColumns, repos.id),

      notices: repoChannel.makeFeed(database),

      revise: (keys, edit) =>
        Effect.flatMap(
          saving(() => reviseRepos(drizzle, keys, edit)),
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
