import { eq } from "drizzle-orm"
import { Layer } from "effect"
import { GitHubReplyRepository } from "../../../domain/catalog/github-reply-repository.ts"
import { Database } from "../query/database.ts"
import { runQuery, runWrite } from "../query/run.ts"
import { takeNewRow } from "../query/sql.ts"
import { githubReplies } from "./tables.ts"

export const drizzleGitHubReplyRepository: Layer.Layer<GitHubReplyRepository, never, Database> =
  Layer.effect(
    GitHubReplyRepository,
    Database.useSync(({ drizzle }) =>
      GitHubReplyRepository.of({
        find: (url) =>
          runQuery(drizzle, async (db) => {
            const [reply] = await db.select().from(githubReplies).where(eq(githubReplies.url, url))
            return reply
          }),

        save: (reply) =>
          runWrite(drizzle, async (db) => {
            await db
              .insert(githubReplies)
              .values(reply)
              .onConflictDoUpdate({ target: githubReplies.url, set: takeNewRow(githubReplies) })
          }),
      }),
    ),
  )
