import { pgTable, text } from "drizzle-orm/pg-core"

export const githubReplies = pgTable("github_replies", {
  url: text("url").primaryKey(),
  etag: text("etag").notNull(),
  nextUrl: text("next_url"),
  // Not jsonb, which refuses the escaped NUL that a description can hold.
  body: text("body").notNull(),
})
