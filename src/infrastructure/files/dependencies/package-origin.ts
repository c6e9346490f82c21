import { namesAnotherSource } from "../../../domain/dependencies/dependency.ts"
import type { Optional } from "../../../domain/shared/parsed.ts"
import { type PackageUrl, splitLockKey } from "./package-identity.ts"

/** What an entry says, beside its package URL, of where the package came from. */
export interface Origin {
  /** Whether the generator marks it as private, as a link or as a workspace. */
  readonly isLocal?: boolean
  readonly downloadUrl?: string
  readonly lockKey?: string
}

/** The ecosystems with a registry of their own. In Go or Swift, every package comes from Git. */
const HAS_REGISTRY = /^(npm|cargo|pypi|gem|pub|hex)$/

/**
 * Only a path or a commit speaks against the registry. A download's host may be a mirror's, and many
 * generators give every package the address of its source repo.
 */
export const isFromRegistry = (url: PackageUrl | undefined, origin: Origin): boolean => {
  if (origin.isLocal) return false
  if (!url || !HAS_REGISTRY.test(url.type)) return true
  const { vcs_url: source, download_url: download = origin.downloadUrl } = url.qualifiers ?? {}
  if (namesAnotherSource({ ecosystem: url.type, version: splitLockKey(origin.lockKey).version })) {
    return false
  }
  return download ? !isPathOrCommit(download) : commitIn(source) === undefined
}

/** Lock files put the commit after a `#`. SPDX's `@` also marks the source of a released package. */
export const isPathOrCommit = (download: string): boolean =>
  /^((path\+)?file:|git[+:].*#(commit=)?[\da-f]{40}$)/.test(download)

/** The commit that a text is, or that it ends in as the address of a repo does. */
export const commitIn = (text: Optional<string>): string | undefined =>
  /(?:^|[@#]|\bcommit=)([\da-f]{40})$/i.exec(text?.trim() ?? "")?.[1]?.toLowerCase()
