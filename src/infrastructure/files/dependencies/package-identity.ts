import { Result } from "effect"
import { PackageURL } from "packageurl-js"
import type { PackageVersion } from "../../../domain/packages/package-filter.ts"
import type { Optional } from "../../../domain/shared/parsed.ts"

/** What an entry says of a package beside its package URL. */
export interface Declared {
  readonly ecosystem?: string
  readonly name: Optional<string>
  readonly version: Optional<string>
  /** The package's key in its lock file, as Trivy gives it: `name@version`, or `name@source`. */
  readonly lockKey?: string
}

export type PackageUrl = Pick<
  PackageURL,
  "type" | "namespace" | "name" | "version" | "qualifiers" | "subpath"
>

/** The package URL type for a package of no known ecosystem. */
const GENERIC = "generic"

/** Also takes a URL that breaks a rule of its type, such as a Swift package's without a version. */
export const parsePackageUrl = (text: string): PackageUrl | undefined => {
  const asWritten = Result.getOrUndefined(Result.try(() => splitPackageUrl(text)))
  // The library puts an npm name in lower case, which would make it another package's.
  if (asWritten?.type === "npm") return asWritten
  return Result.getOrElse(
    Result.try(() => PackageURL.fromString(text)),
    () => asWritten,
  )
}

const splitPackageUrl = (text: string): PackageUrl | undefined => {
  const [type, namespace, name, version, qualifiers, subpath] = PackageURL.parseString(text)
  if (!type || !name?.trim()) return undefined
  return {
    type: type.toLowerCase(),
    namespace: namespace?.trim().replace(/^\/+|\/$/g, ""),
    name: name.trim(),
    version,
    qualifiers: qualifiers && Object.fromEntries(new URLSearchParams(qualifiers)),
    subpath,
  }
}

/** The package URL wins, since generators write its parts as the package's registry does. */
export const identify = (url: PackageUrl | undefined, declared: Declared): PackageVersion => {
  const name = declared.name?.trim() ?? ""
  const version = knownVersion(declared.version)
  if (!url) return { ecosystem: declared.ecosystem ?? GENERIC, name, version }
  const spellings = [splitLockKey(declared.lockKey).name, name]
  return { ecosystem: url.type, name: nameOf(url, spellings), version: versionOf(url, version) }
}

export const splitLockKey = (key = ""): { name: string; version: string } => {
  const [, name = key, version = ""] = /^(.[^@]*)@(.*)/.exec(key) ?? []
  return { name, version }
}

/** `spellings` are the names that the entry gives beside its package URL. */
const nameOf = (url: PackageUrl, spellings: readonly string[]): string => {
  const { type, namespace, name, subpath } = url
  const whole = [namespace, name].filter(Boolean).join(type === "maven" ? ":" : "/")
  const withSubpath = subpath ? `${whole}/${subpath}` : whole
  const spellingOf = (wanted: string): string | undefined =>
    spellings.find((each) => each.toLowerCase() === wanted.toLowerCase())
  switch (type) {
    case "npm":
      // Many generators put only the package URL in lower case.
      return whole === whole.toLowerCase() ? (spellingOf(whole) ?? whole) : whole
    case "golang":
      // Syft moves the end of a long module path, such as `v2`, into the subpath.
      return (subpath && spellingOf(withSubpath)) || whole
    case "github":
    case "githubactions":
      // The subpath is the action's folder in its repo.
      return withSubpath
    default:
      return whole
  }
}

const versionOf = (url: PackageUrl, declared: string | null): string | null => {
  const version = knownVersion(url.version)
  if (version === null || declared === null) return version ?? declared
  // A package URL leaves out an RPM's epoch, and has an image's digest in place of its tag.
  return declared.endsWith(`:${version}`) || version.startsWith("sha256:") ? declared : version
}

const NO_VERSION = /^(|NOASSERTION|NONE|UNKNOWN|\(devel\))$/

const knownVersion = (text: Optional<string>): string | null => {
  const version = text?.trim() ?? ""
  return NO_VERSION.test(version) ? null : version
}
