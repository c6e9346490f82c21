import { pgTable, text, unique, uuid } from "drizzle-orm/pg-core"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import type { SyncSource } from "../../../domain/sync/source.ts"
import { bigintId, instant, sortKey } from "../query/columns.ts"

export const sources = pgTable("sync_sources", {
  name: sortKey("name").primaryKey(),
  kind: text("kind").$type<SyncSource["kind"]>().notNull(),
  ownerKey: sortKey("owner_key"),
  lastSucceededAt: instant("last_succeeded_at"),
  problem: text("problem"),
  missingPermission: text("missing_permission"),
  warnings: text("warnings").array().$type<readonly string[]>().notNull().default([]),
})

export const refreshes = pgTable(
  "sync_refreshes",
  {
    source: sortKey("source")
      .notNull()
      .references(() => sources.name, { onDelete: "cascade" }),
    // No foreign key: a delivery about a team may name a repo before the catalog has it.
    repoId: bigintId<RepoId>("repo_id"),
    ticket: uuid("ticket").primaryKey(),
  },
  (refresh) => [
    unique("sync_refreshes_once").on(refresh.source, refresh.repoId).nullsNotDistinct(),
  ],
)

export const leases = pgTable("sync_leases", {
  name: sortKey("name").primaryKey(),
  holder: text("holder").notNull(),
  expiresAt: instant("expires_at").notNull(),
})
