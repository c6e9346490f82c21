import { bigint, boolean, integer, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core"

const id = () => bigint({ mode: "number" })
const instant = (name = "") => timestamp(name, { withTimezone: true, mode: "string" })

export const repos = pgTable("github_repos", {
  id: id().primaryKey(),
  owner: text(),
  name: text(),
  fullName: text(),
  description: text(),
  language: text(),
  stargazersCount: integer(),
  forksCount: integer(),
  isPrivate: boolean(),
  createdAt: instant(),
  updatedAt: instant(),
  topics: text().array(),
  openIssuesCount: integer(),
  isArchived: boolean(),
  isFork: boolean(),
  goneAt: instant(),
  fullNameKey: text(),
  nameKey: text(),
  ownerKey: text(),
  languageKey: text(),
  topicKeys: text().array(),
  searchText: text(),
})

export const teams = pgTable("teams", { id: id(), slug: text(), name: text(), slugKey: text() })

export const teamRepos = pgTable("team_repos", { teamId: id(), repoId: id() })

export const members = pgTable("team_members", {
  teamId: id(),
  position: integer(),
  name: text(),
  email: text(),
})

export const latestEvents = pgTable("latest_service_events", {
  repoId: id(),
  serviceName: text(),
  hostName: text(),
  timestamp: instant("occurred_at"),
  status: jsonb(),
})
