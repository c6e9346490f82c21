import { sql } from "drizzle-orm"
import { check, index, integer, pgTable, primaryKey, unique, varchar } from "drizzle-orm/pg-core"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { type Email, MAX_EMAIL_LENGTH } from "../../../domain/teams/email.ts"
import {
  type MemberId,
  TEAM_LIMITS,
  type TeamId,
  type TeamSlug,
} from "../../../domain/teams/team.ts"
import { repos } from "../catalog/tables.ts"
import { bigintId, sortKey } from "../query/columns.ts"
import { areNotBlank } from "../query/sql.ts"

const TEXT = { length: TEAM_LIMITS.text }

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
  },
  (member) => [
    check("team_members_names_are_not_blank", areNotBlank(member.name, member.email)),
    unique("team_members_email_in_team").on(member.teamId, member.emailKey),
    index("team_members_by_email").on(member.emailKey),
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
  },
  (link) => [
    primaryKey({ columns: [link.teamId, link.repoId] }),
    index("team_repos_by_repo").on(link.repoId, link.teamId),
  ],
)
