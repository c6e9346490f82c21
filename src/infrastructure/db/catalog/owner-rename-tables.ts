import { bigint, integer, pgTable, text } from "drizzle-orm/pg-core"
import type { RepoOwner } from "../../../domain/catalog/repo.ts"
import { instant } from "../columns.ts"

export const ownerRenames = pgTable("owner_renames", {
  position: integer("position").primaryKey().generatedByDefaultAsIdentity(),
  ownerId: bigint("owner_id", { mode: "number" }),
  from: text("old_login").$type<RepoOwner>().notNull(),
  to: text("new_login").$type<RepoOwner>().notNull(),
  deliveryId: text("delivery_id"),
  followedAt: instant("followed_at").notNull(),
})
