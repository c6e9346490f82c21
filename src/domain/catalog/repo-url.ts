import { Context } from "effect"
import type { RepoFullName } from "./repo.ts"

/** Where the configured GitHub shows its pages, without a closing slash. */
export const GitHubWebUrl = Context.Reference("GitHubWebUrl", {
  defaultValue: () => "https://github.com",
})

/** A stored name may hold any character, so it is escaped. */
export const repoUrl = (webUrl: string, fullName: RepoFullName): string =>
  [webUrl, ...fullName.split("/").map(encodeURIComponent)].join("/")
