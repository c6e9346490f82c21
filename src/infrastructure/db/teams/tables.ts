import { type SQL, sql, type SQLWrapper } from "drizzle-orm"
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  varchar,
} from "drizzle-orm/pg-core"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { type Email, MAX_EMAIL_LENGTH } from "../../../domain/teams/email.ts"
import type { OwnerClaims, OwnershipSource } from "../../../domain/teams/ownership.ts"
import {
  type GitHubTeamId,
  type MemberId,
  TEAM_LIMITS,
  type TeamId,
  type TeamSlug,
} from "../../../domain/teams/team.ts"
import { repos } from "../catalog/tables.ts"
import { bigintId, sortKey } from "../query/columns.ts"
import { areNotBlank } from "../query/sql.ts"

const TEXT = { length: TEAM_LIMITS.text }

/** A GitHub login is ASCII, which this folds in any locale. */
export const loginKey = (login: SQLWrapper): SQL => sql`lower(${login} collate "C")`

export const teams = pgTable(
  "teams",
  {
    id: bigintId<TeamId>("id").primaryKey().generatedByDefaultAsIdentity(),
    version: integer("version").notNull(),
    slug: varchar("slug", { length: TEAM_LIMITS.slug }).$type<TeamSlug>().notNull(),
    name: varchar("name", TEXT).notNull(),
    description: varchar("description", { length: TEAM_LIMITS.description }),
    slugKey: sortKey("slug_key").notNull().unique(),
  },
  (team) => [
    check("teams_version_is_positive", sql`${team.version} > 0`),
    check("teams_names_are_not_blank", areNotBlank(team.slug, team.name)),
  ],
)

export const members = pgTable(
  "team_members",
  {
    id: bigintId<MemberId>("id").primaryKey().generatedByDefaultAsIdentity(),
    teamId: bigintId<TeamId>("team_id")
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    position: integer("position").notNull(),
    name: varchar("name", TEXT).notNull(),
    email: varchar("email", { length: MAX_EMAIL_LENGTH }).$type<Email>().notNull(),
    githubLogin: varchar("github_login", TEXT),
    nameKey: sortKey("name_key").notNull(),
    emailKey: sortKey("email_key").notNull(),
    githubUserId: bigint("github_user_id", { mode: "bigint" }),
  },
  (member) => [
    check("team_members_names_are_not_blank", areNotBlank(member.name, member.email)),
    unique("team_members_email_in_team").on(member.teamId, member.emailKey),
    index("team_members_by_email").on(member.emailKey),
    index("team_members_by_login").on(loginKey(member.githubLogin)),
    index("team_members_by_name").on(member.nameKey, member.id),
  ],
)

export const offices = pgTable("team_member_offices", {
  memberId: bigintId<MemberId>("member_id")
    .primaryKey()
    .references(() => members.id, { onDelete: "cascade" }),
  street: varchar("street", TEXT).notNull(),
  city: varchar("city", TEXT).notNull(),
  state: varchar("state", TEXT),
  country: varchar("country", TEXT),
})

export const teamRepos = pgTable(
  "team_repos",
  {
    teamId: bigintId<TeamId>("team_id")
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    repoId: bigintId<RepoId>("repo_id")
      .notNull()
      .references(() => repos.id, { onDelete: "cascade" }),
    source: text("source").$type<OwnershipSource>().notNull().default("API"),
  },
  (link) => [
    primaryKey({ columns: [link.teamId, link.repoId] }),
    index("team_repos_by_repo").on(link.repoId, link.teamId),
  ],
)

/** The slugs that a team had and that no team has now, each with the last team that had it. */
export const formerSlugs = pgTable(
  "team_former_slugs",
  {
    slugKey: sortKey("slug_key").primaryKey(),
    teamId: bigintId<TeamId>("team_id")
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
  },
  (former) => [index("team_former_slugs_by_team").on(former.teamId)],
)

export const teamLinks = pgTable("team_github_links", {
  teamId: bigintId<TeamId>("team_id")
    .primaryKey()
    .references(() => teams.id, { onDelete: "cascade" }),
  githubId: bigintId<GitHubTeamId>("github_id").notNull().unique(),
  orgId: bigint("org_id", { mode: "bigint" }).notNull(),
  orgKey: sortKey("org_key").notNull(),
  githubSlugKey: sortKey("github_slug_key").notNull(),
  isSecret: boolean("is_secret").notNull(),
  managedRepoIds: bigintId<RepoId>("managed_repo_ids").array().$type<readonly RepoId[]>().notNull(),
  isCreatedBySync: boolean("is_created_by_sync").notNull(),
  syncedSlug: text("synced_slug").$type<TeamSlug>().notNull(),
  syncedName: text("synced_name").notNull(),
  syncedDescription: text("synced_description"),
})

/** Kept so that a change of teams needs no new look at the repos, and a failed look loses nothing. */
export const ownerClaims = pgTable(
  "repo_owner_claims",
  {
    repoId: bigintId<RepoId>("repo_id")
      .primaryKey()
      .references(() => repos.id, { onDelete: "cascade" }),
    orgKey: sortKey("org_key").notNull(),
    claims: jsonb("claims").$type<OwnerClaims>().notNull(),
  },
  (row) => [index("repo_owner_claims_by_org").on(row.orgKey)],
)
