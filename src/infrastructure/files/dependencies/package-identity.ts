import { Result } from "effect"
import { PackageURL } from "packageurl-js"
import type { PackageVersion } from "../../../domain/packages/package-filter.ts"
import type { Optional } from "../../../domain/shared/parsed.ts"

/** What an entry says of a package beside its package URL. */
export interface Declared {
  readonly ecosystem?: string
  readonly name: Optional<string>
  readonly version: Optional<string>
}

export type PackageUrl = Pick<PackageURL, "type" | "namespace" | "name" | "version" | "subpath">

/** The package URL type for a package of no known ecosystem. */
const GENERIC = "generic"

/** Also takes a URL that breaks a rule of its type, such as a Swift package's without a version. */
export const parsePackageUrl = (text: string): PackageUrl | undefined =>
  Result.try(() => PackageURL.fromString(text)).pipe(
    Result.orElse(() => Result.try(() => splitPackageUrl(text))),
    Result.getOrUndefined,
  )

const splitPackageUrl = (text: string): PackageUrl | undefined => {
  const [type, namespace, name, version, , subpath] = PackageURL.parseString(text)
  return type && name ? { type: type.toLowerCase(), namespace, name, version, subpath } : undefined
}

/** The package URL wins, since generators write its parts as the package's registry does. */
export const identify = (url: PackageUrl | undefined, declared: Declared): PackageVersion => {
  const name = declared.name?.trim() ?? ""
  const version = knownVersion(declared.version)
  return url
    ? { ecosystem: url.type, name: nameOf(url, name), version: versionOf(url, version) }
    : { ecosystem: declared.ecosystem ?? GENERIC, name, version }
}

const nameOf = ({ type, namespace, name, subpath }: PackageUrl, declared: string): string => {
  const whole = [namespace, name].filter(Boolean).join(type === "maven" ? ":" : "/")
  // Syft moves the end of a long Go module path, such as `v2`, into the subpath.
  const isSplit =
    type === "golang" && `${whole}/${subpath ?? ""}`.toLowerCase() === declared.toLowerCase()
  return isSplit ? declared : whole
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
