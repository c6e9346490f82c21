import { Effect, Layer } from "effect"
import { GitHubReplyRepository } from "../../../src/domain/catalog/github-reply-repository.ts"
import type { InMemoryTables } from "../in-memory-tables.ts"

export const inMemoryGitHubReplyRepository = ({ githubReplies }: InMemoryTables) =>
  Layer.succeed(GitHubReplyRepository, {
    find: (url) => Effect.sync(() => githubReplies.get(url)),

    save: (reply) => Effect.sync(() => void githubReplies.set(reply.url, reply)),
  })
