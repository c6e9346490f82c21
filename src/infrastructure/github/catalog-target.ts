import { posix } from "node:path"
import { Result } from "effect"

/** The repo whose files a Location may point to. */
export interface TargetRepo {
  /** Of GitHub's web pages, such as `github.com`. */
  readonly host: string
  readonly fullName: string
  readonly defaultBranch: string | undefined
}

const MAX_TARGET_LENGTH = 1000

/**
 * The path from the repo's root that a target in the file `from` names, or why it is not followed.
 * As in Backstage, a target is a URL, a path from the root, or a path relative to its own file.
 */
export const resolveTarget = (
  target: string,
  from: string,
  repo: TargetRepo,
): Result.Result<string, string> => {
  if (!mayBePath(target)) return Result.fail("It is no path.")
  const reference = URL.canParse(target) ? pathInRepo(new URL(target), repo) : target
  if (reference === undefined) return Result.fail("It is not on this repo's default branch.")
  if (/[*?{]/.test(reference)) return Result.fail("Patterns are not expanded, so list each file.")
  const folder = reference.startsWith("/") ? "." : posix.dirname(from)
  const path = posix.join(folder, decoded(reference))
  return path.split("/")[0] === ".."
    ? Result.fail("It is outside this repo.")
    : Result.succeed(path)
}

const mayBePath = (target: string): boolean =>
  target.length <= MAX_TARGET_LENGTH &&
  target.isWellFormed() &&
  !/\p{Cc}|%[01][\da-f]/iu.test(target)

const pathInRepo = (
  url: URL,
  { host, fullName, defaultBranch }: TargetRepo,
): string | undefined => {
  const [, name, rest = ""] = /^\/([^/]+\/[^/]+)\/(?:blob|tree)\/(.+)$/.exec(url.pathname) ?? []
  if (url.host !== host || name?.toLowerCase() !== fullName.toLowerCase()) return undefined
  const branch = ["HEAD", defaultBranch].find((each) => each && rest.startsWith(`${each}/`))
  return branch && rest.slice(branch.length)
}

/** A `%` that begins no escape stands for itself. */
const decoded = (path: string): string =>
  Result.getOrElse(
    Result.try(() => decodeURIComponent(path)),
    () => path,
  )
