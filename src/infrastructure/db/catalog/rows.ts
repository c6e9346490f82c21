import { getTableColumns } from "drizzle-orm"
import { foldForSearch, searchableText } from "../../../domain/catalog/repo-filter.ts"
import type { Repo, RepoSelection } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { only } from "../query/fields.ts"
import { repos } from "./tables.ts"

export type RepoRow = typeof repos.$inferSelect

const {
  fullNameKey,
  nameKey,
  ownerKey,
  languageKey,
  licenseKey,
  topicKeys,
  searchText,
  ...entityColumns
} = getTableColumns(repos)

/** Selecting these yields a `Repo`: the columns carry its brands, and the derived ones stay behind. */
export const repoColumns = entityColumns satisfies Record<keyof Repo, unknown>

/** The columns of a selection. The rows are typed as whole repos, for the port to narrow. */
export const selectedRepoColumns = (fields: RepoSelection): typeof repoColumns =>
  only(repoColumns, fields && ["id", "isPrivate", ...fields])

export const toRepoRow = (repo: Repo): RepoRow => ({
  ...repo,
  fullNameKey: foldCase(repo.fullName),
  nameKey: foldForSearch(repo.name),
  ownerKey: foldCase(repo.owner),
  languageKey: repo.language && foldCase(repo.language),
  licenseKey: repo.license && foldCase(repo.license),
  topicKeys: [...new Set(repo.topics.map(foldCase))],
  searchText: searchableText(repo),
})
