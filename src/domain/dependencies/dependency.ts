import { Result } from "effect"
import type { DependencyScope } from "../packages/alert-filter.ts"
import { canonicalName } from "../packages/canonical-name.ts"
import { PACKAGE_LIMITS, type PackageVersion, parseEcosystem } from "../packages/package-filter.ts"
import { type Optional, parseAll, type Parsed } from "../shared/parsed.ts"
import { parseName, parseTextOrNull } from "../shared/text.ts"

/** One entry of a manifest. Null stands for what its source does not say. */
export interface Dependency extends PackageVersion {
  readonly isDirect: boolean | null
  readonly scope: DependencyScope | null
  /** An SPDX expression. */
  readonly license: string | null
  /** The file that an SBOM says the package came from. */
  readonly sourcePath: string | null
  /**
   * False for a package from a workspace, a path or Git. It only shares its name with the registry's
   * package, so no advisory is about it.
   */
  readonly isFromRegistry: boolean
}

/** What a manifest lists, in its source's order. */
export interface DependencyGraph {
  readonly dependencies: readonly Dependency[]
  /** For each dependency, the indexes of those that it needs. Empty if the source has no edges. */
  readonly edges: readonly (readonly number[])[]
}

export const DEPENDENCY_LIMITS = { ...PACKAGE_LIMITS, license: 1000, sourcePath: 1024 } as const

export interface DependencyInput {
  readonly ecosystem: string
  readonly name: string
  readonly version?: Optional<string>
  readonly isDirect?: Optional<boolean>
  readonly scope?: Optional<DependencyScope>
  readonly license?: Optional<string>
  readonly sourcePath?: Optional<string>
  readonly isFromRegistry?: boolean
}

export const parseDependency = (input: DependencyInput): Parsed<Dependency> =>
  Result.map(
    parseAll({
      ecosystem: parseEcosystem(input.ecosystem),
      name: parseName("name", input.name, DEPENDENCY_LIMITS.name),
      version: parseTextOrNull("version", input.version, DEPENDENCY_LIMITS.version),
      isDirect: Result.succeed(input.isDirect ?? null),
      scope: Result.succeed(input.scope ?? null),
      license: parseTextOrNull("license", input.license, DEPENDENCY_LIMITS.license),
      sourcePath: parseTextOrNull("sourcePath", input.sourcePath, DEPENDENCY_LIMITS.sourcePath),
    }),
    (fields) => ({
      ...fields,
      name: canonicalName(fields.ecosystem, fields.name),
      isFromRegistry: (input.isFromRegistry ?? true) && !namesAnotherSource(fields),
    }),
  )

/** Yarn's version of a workspace, the protocols of paths and of Git, and the archive of a commit. */
const NPM_OTHER_SOURCE =
  /^(0\.0\.0-use\.local$|(workspace|file|link|portal|github|git(\+[a-z]+)?):|https?:.*[/#=][\da-f]{40}$)/

/** Whether the version says by itself that the package is not the registry's. */
export const namesAnotherSource = ({ ecosystem, version }: Omit<PackageVersion, "name">): boolean =>
  ecosystem === "npm" && NPM_OTHER_SOURCE.test(version ?? "")
