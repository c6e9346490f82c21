import type { Effect } from "effect"
import { GitHubWebUrl, repoUrl } from "../../domain/catalog/repo-url.ts"
import type { RepoFullName } from "../../domain/catalog/repo.ts"
import { useCase } from "../use-case.ts"

export const findRepoUrl = useCase(
  "findRepoUrl",
  "public",
)(function* (fullName: RepoFullName): Effect.fn.Return<string> {
  return repoUrl(yield* GitHubWebUrl, fullName)
})
