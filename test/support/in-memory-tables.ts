import type { GitHubReply } from "../../src/domain/catalog/github-reply-repository.ts"
import type { Repo, RepoId } from "../../src/domain/catalog/repo.ts"

/** What the in-memory repositories share, as the real ones share a database. */
export const inMemoryTables = () => ({
  repos: new Map<RepoId, Repo>(),
  githubReplies: new Map<string, GitHubReply>(),
})

export type InMemoryTables = ReturnType<typeof inMemoryTables>
