import type { DependencyScope } from "../../../domain/packages/alert-filter.ts"
import type { PackageEntry } from "./graph-builder.ts"
import type { NoteReader } from "./notes.ts"
import { commitIn, isPathOrCommit } from "./package-origin.ts"
import { at, textAt, textsIn } from "./sbom-format.ts"
import { syftPath } from "./syft.ts"
import { tellingLockKey } from "./trivy.ts"

/** What a generator can say of a component, whichever property or reference it uses for that. */
type Mark =
  | "development"
  | "runtime"
  | "installedByNpm"
  | "local"
  | "cargoLockEntry"
  | "trivyTarget"
  | "trivyPackage"
  | "path"
  | "lockKey"
  | "download"
  | "commit"

const note = (mark: Mark, value = ""): string => `${mark}=${value}`

/** The properties whose meaning follows from their text, as `name=value`. */
const FLAGS: readonly (readonly [Mark, RegExp])[] = [
  ["development", /^cdx:(npm:package:development|maven:package:test)=true$/],
  ["runtime", /^cdx:(npm:package:development|maven:package:test)=false$/],
  ["development", /^cdx:composer:package:isDevRequirement=true$/],
  ["runtime", /^cdx:composer:package:isDevRequirement=false$/],
  ["development", /^cdx:maven:component_scope=test$/],
  ["runtime", /^cdx:maven:component_scope=(compile|runtime)$/],
  [
    "development",
    /^cdx:(poetry(:package)?:group|pyproject:group|pipenv:category)=(dev|develop|test)$/,
  ],
  ["runtime", /^cdx:(poetry(:package)?:group|pipenv:category)=(main|default)$/],
  ["installedByNpm", /^cdx:npm:package:path=/],
  ["local", /^cdx:npm:(package:private|isLink|isWorkspace)=true$/],
  ["cargoLockEntry", /^syft:package:metadataType=rust-cargo-lock-entry$/],
  ["trivyTarget", /^aquasecurity:trivy:(Class|Type)=/],
  ["trivyPackage", /^aquasecurity:trivy:PkgType=/],
]

const readProperty: NoteReader = (fields) => {
  const [name, value] = [fields.name?.trim() ?? "", fields.value?.trim() ?? ""]
  if (name === "syft:location:0:path") return note("path", syftPath(value))
  if (/^(aquasecurity:trivy:FilePath|(internal:)?SrcFile)$/.test(name)) return note("path", value)
  if (name === "aquasecurity:trivy:PkgID") return tellingLockKey(value) && note("lockKey", value)
  const flag = FLAGS.find(([, pattern]) => pattern.test(`${name}=${value.toLowerCase()}`))
  return flag && note(flag[0])
}

const readReference: NoteReader = (fields) => {
  const [type, url] = [fields.type?.trim(), fields.url?.trim() ?? ""]
  if (type === "distribution") return note("download", isPathOrCommit(url) ? url : "")
  const commit = type === "vcs" ? commitIn(url) : undefined
  return commit && note("commit", commit)
}

export const CYCLONEDX_NOTES: ReadonlyMap<string, NoteReader> = new Map([
  ["properties", readProperty],
  ["externalReferences", readReference],
  ["licenses", ({ expression, id, name }) => expression ?? id ?? name ?? ""],
])

export const valuesOf = (component: unknown, mark: Mark): string[] =>
  [...textsIn(at(component, "properties")), ...textsIn(at(component, "externalReferences"))]
    .filter((text) => text.startsWith(note(mark)))
    .map((text) => text.slice(note(mark).length))

export const hasMark = (component: unknown, mark: Mark): boolean =>
  valuesOf(component, mark).length > 0

/** What a component says beside its identity. */
export const detailsOf = (component: unknown): Partial<PackageEntry> => ({
  scope: scopeOf(component),
  licenses: textsIn(at(component, "licenses")),
  sourcePaths: valuesOf(component, "path"),
  lockKey: valuesOf(component, "lockKey")[0],
  downloadUrl: valuesOf(component, "download")[0],
  // In `Cargo.lock`, only the workspace's own packages have no source.
  isLocal:
    hasMark(component, "local") ||
    (hasMark(component, "cargoLockEntry") && !hasMark(component, "download")),
})

/** A property wins over `scope`, since npm calls its development packages `required` too. */
const scopeOf = (component: unknown): DependencyScope | undefined => {
  if (hasMark(component, "runtime")) return "RUNTIME"
  const scope = textAt(component, "scope")?.trim().toLowerCase()
  if (hasMark(component, "development") || scope === "excluded") return "DEVELOPMENT"
  // The third scope, `optional`, is cdxgen's for tools and for any package that it saw no import of.
  return scope === "required" || hasMark(component, "installedByNpm") ? "RUNTIME" : undefined
}
