import { getTableColumns } from "drizzle-orm"
import type { Repo } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { repos } from "./repo-tables.ts"

export type RepoRow = typeof repos.$inferSelect

const { fullNameKey, ...entityColumns } = getTableColumns(repos)

/** Selecting these yields a `Repo`: the columns carry its brands, and the derived ones stay behind. */
export const repoColumns = entityColumns satisfies Record<keyof Repo, unknown>

export const toRepoRow = (repo: Repo): RepoRow => ({
  ...repo,
  fullNameKey: foldCase(repo.fullName),
})
