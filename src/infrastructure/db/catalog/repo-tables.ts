import { sql } from "drizzle-orm"
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  pgTable,
  text,
  uniqueIndex,
  varchar,
} from "drizzle-orm/pg-core"
import {
  REPO_LIMITS,
  type RepoFullName,
  type RepoId,
  type RepoName,
  type RepoOwner,
} from "../../../domain/catalog/repo.ts"
import { instant, sortKey } from "../columns.ts"
import { isNotBlank } from "../sql.ts"

export const repos = pgTable(
  "github_repos",
  {
    id: bigint("id", { mode: "bigint" }).$type<RepoId>().primaryKey(),
    owner: varchar("owner", { length: REPO_LIMITS.owner }).$type<RepoOwner>().notNull(),
    name: varchar("name", { length: REPO_LIMITS.name }).$type<RepoName>().notNull(),
    fullName: varchar("full_name", { length: REPO_LIMITS.fullName })
      .$type<RepoFullName>()
      .notNull(),
    description: varchar("description", { length: REPO_LIMITS.description }),
    language: varchar("language", { length: REPO_LIMITS.language }),
    stargazersCount: integer("stargazers_count").notNull(),
    forksCount: integer("forks_count").notNull(),
    isPrivate: boolean("is_private").notNull(),
    createdAt: instant("created_at").notNull(),
    updatedAt: instant("updated_at").notNull(),
    topics: text("topics").array().$type<readonly string[]>().notNull(),
    license: varchar("license", { length: REPO_LIMITS.license }),
    homepage: varchar("homepage", { length: REPO_LIMITS.homepage }),
    defaultBranch: varchar("default_branch", { length: REPO_LIMITS.defaultBranch }),
    openIssuesCount: integer("open_issues_count").notNull(),
    isArchived: boolean("is_archived").notNull(),
    isFork: boolean("is_fork").notNull(),
    pushedAt: instant("pushed_at"),
    goneAt: instant("gone_at"),

    // Derived by `toRepoRow`, for comparing without regard to letter case.
    fullNameKey: sortKey("full_name_key").notNull(),
  },
  (repo) => [
    check("github_repos_id_is_positive", sql`${repo.id} > 0`),
    check(
      "github_repos_names_are_not_blank",
      sql.join([repo.owner, repo.name, repo.fullName].map(isNotBlank), sql` and `),
    ),
    check(
      "github_repos_counts_are_not_negative",
      sql`least(${repo.stargazersCount}, ${repo.forksCount}, ${repo.openIssuesCount}) >= 0`,
    ),
    uniqueIndex("github_repos_listed_name")
      .on(repo.fullNameKey)
      .where(sql`${repo.goneAt} is null`),
    index("github_repos_by_created").on(repo.createdAt, repo.id),
  ],
)
