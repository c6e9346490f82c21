import { type SQL, sql, type SQLWrapper } from "drizzle-orm"
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  varchar,
} from "drizzle-orm/pg-core"
import { NEVER_PUSHED } from "../../../domain/catalog/repo-cursors.ts"
import type { RepoFacet } from "../../../domain/catalog/repo-facets.ts"
import { REPO_FIELDS } from "../../../domain/catalog/repo-fields.ts"
import type { RepoFullName, RepoId, RepoName, RepoOwner } from "../../../domain/catalog/repo.ts"
import { instant, sortKey } from "../query/columns.ts"
import { areNotBlank } from "../query/sql.ts"

/** `pushed_at` without nulls, which a row comparison could not step over. */
export const pushedOrNever = (pushedAt: SQLWrapper): SQL =>
  sql`coalesce(${pushedAt}, ${sql.raw(`'${NEVER_PUSHED}'`)})`

const limitedText = (name: string, { maxLength }: { readonly maxLength: number }) =>
  varchar(name, { length: maxLength })

export const repos = pgTable(
  "github_repos",
  {
    id: bigint("id", { mode: "bigint" }).$type<RepoId>().primaryKey(),
    owner: limitedText("owner", REPO_FIELDS.owner).$type<RepoOwner>().notNull(),
    name: limitedText("name", REPO_FIELDS.name).$type<RepoName>().notNull(),
    fullName: limitedText("full_name", REPO_FIELDS.fullName).$type<RepoFullName>().notNull(),
    description: limitedText("description", REPO_FIELDS.description),
    language: limitedText("language", REPO_FIELDS.language),
    stargazersCount: integer("stargazers_count").notNull(),
    forksCount: integer("forks_count").notNull(),
    isPrivate: boolean("is_private").notNull(),
    createdAt: instant("created_at").notNull(),
    updatedAt: instant("updated_at").notNull(),
    topics: text("topics").array().$type<readonly string[]>().notNull(),
    license: limitedText("license", REPO_FIELDS.license),
    homepage: limitedText("homepage", REPO_FIELDS.homepage),
    defaultBranch: limitedText("default_branch", REPO_FIELDS.defaultBranch),
    openIssuesCount: integer("open_issues_count").notNull(),
    isArchived: boolean("is_archived").notNull(),
    isFork: boolean("is_fork").notNull(),
    pushedAt: instant("pushed_at"),
    goneAt: instant("gone_at"),
    isUpdatedAtGuessed: boolean("is_updated_at_guessed").notNull().default(false),
    privacySeenAt: instant("privacy_seen_at"),

    // Derived by `toRepoRow`, for comparing without regard to letter case.
    fullNameKey: sortKey("full_name_key").notNull(),
    nameKey: sortKey("name_key").notNull(),
    ownerKey: sortKey("owner_key").notNull(),
    languageKey: sortKey("language_key"),
    licenseKey: sortKey("license_key"),
    topicKeys: text("topic_keys").array().notNull(),
    searchText: text("search_text").notNull(),
  },
  (repo) => [
    check("github_repos_id_is_positive", sql`${repo.id} > 0`),
    check("github_repos_names_are_not_blank", areNotBlank(repo.owner, repo.name, repo.fullName)),
    check(
      "github_repos_counts_are_not_negative",
      sql`least(${repo.stargazersCount}, ${repo.forksCount}, ${repo.openIssuesCount}) >= 0`,
    ),
    uniqueIndex("github_repos_listed_name")
      .on(repo.fullNameKey)
      .where(sql`${repo.goneAt} is null`),
    // The columns after `id` let a page skip the rows before it within its order's index.
    index("github_repos_by_created").on(repo.createdAt, repo.id, repo.goneAt, repo.isPrivate),
    index("github_repos_by_updated").on(repo.updatedAt, repo.id, repo.goneAt, repo.isPrivate),
    index("github_repos_by_pushed").on(
      pushedOrNever(repo.pushedAt),
      repo.id,
      repo.goneAt,
      repo.isPrivate,
      repo.pushedAt,
    ),
    index("github_repos_by_stars").on(repo.stargazersCount, repo.id, repo.goneAt, repo.isPrivate),
    index("github_repos_by_forks").on(repo.forksCount, repo.id, repo.goneAt, repo.isPrivate),
    index("github_repos_by_name").on(repo.fullNameKey, repo.id, repo.goneAt, repo.isPrivate),
    index("github_repos_by_owner").on(repo.ownerKey, repo.createdAt, repo.id),
    index("github_repos_by_language").on(repo.languageKey, repo.createdAt, repo.id),
    index("github_repos_by_license").on(repo.licenseKey),
    index("github_repos_by_topic").using("gin", repo.topicKeys),
    index("github_repos_by_short_name").on(repo.nameKey),
    index("github_repos_by_name_text").using("gin", repo.nameKey.op("gin_trgm_ops")),
    index("github_repos_by_text").using("gin", repo.searchText.op("gin_trgm_ops")),
  ],
)

/**
 * How many listed repos there are in all, and with each facet value. Triggers on `github_repos`
 * keep it exact within every writing transaction; the application only reads it.
 */
export const repoTallies = pgTable(
  "github_repo_tallies",
  {
    facet: text("facet").$type<RepoFacet | "all">().notNull(),
    key: sortKey("key").notNull(),
    /** The key as a recently written repo spelled it, which may be a private one. */
    label: text("label").notNull(),
    publicCount: integer("public_count").notNull(),
    privateCount: integer("private_count").notNull(),
  },
  (tally) => [
    primaryKey({ columns: [tally.facet, tally.key] }),
    index("github_repo_tallies_by_count").on(
      tally.facet,
      sql`(${tally.publicCount} + ${tally.privateCount}) desc`,
      tally.key,
    ),
    index("github_repo_tallies_by_public_count").on(
      tally.facet,
      tally.publicCount.desc().nullsFirst(),
      tally.key,
    ),
  ],
)

/**
 * How many listed public repos spell an owner, a language or a licence in each way, so that a facet
 * of public repos never shows a private repo's spelling. The same triggers keep it.
 */
export const publicSpellings = pgTable(
  "github_repo_public_spellings",
  {
    facet: text("facet").$type<RepoFacet>().notNull(),
    key: sortKey("key").notNull(),
    label: sortKey("label").notNull(),
    count: integer("count").notNull(),
  },
  (spelling) => [
    primaryKey({ columns: [spelling.facet, spelling.key, spelling.label] }),
    index("github_repo_public_spellings_unused")
      .on(spelling.facet)
      .where(sql`${spelling.count} = 0`),
  ],
)

export const githubReplies = pgTable("github_replies", {
  url: text("url").primaryKey(),
  etag: text("etag").notNull(),
  nextUrl: text("next_url"),
  // Not jsonb, which refuses the escaped NUL that a description can hold.
  body: text("body").notNull(),
})

export const ownerRenames = pgTable("owner_renames", {
  position: integer("position").primaryKey().generatedByDefaultAsIdentity(),
  ownerId: bigint("owner_id", { mode: "number" }),
  from: text("old_login").$type<RepoOwner>().notNull(),
  to: text("new_login").$type<RepoOwner>().notNull(),
  deliveryId: text("delivery_id"),
  followedAt: instant("followed_at").notNull(),
})
