import { Schema } from "effect"
import { optional } from "../../../support/shape.ts"
import { CYCLONEDX_NOTES, detailsOf, hasMark, valuesOf } from "./cyclonedx-notes.ts"
import type { GraphBuilder, PackageEntry } from "./graph-builder.ts"
import { at, type SbomFormat, textAt, textsIn } from "./sbom-format.ts"

const Component = Schema.Struct({
  "bom-ref": optional(Schema.String),
  type: optional(Schema.String),
  group: optional(Schema.String),
  name: optional(Schema.String),
  version: optional(Schema.String),
  purl: optional(Schema.String),
})
type Component = typeof Component.Type

const Dependency = Schema.Struct({ ref: Schema.String })

export const cycloneDx: SbomFormat = {
  marker: "bomFormat",
  keys: [
    ...["bomFormat", "metadata", "component", "components", "tools", "properties"],
    ...["dependencies", "ref", "dependsOn", "vulnerabilities"],
    ...Object.keys(Component.fields),
  ],
  details: ["scope", "licenses", "externalReferences"],
  notes: CYCLONEDX_NOTES,
  listName: "components",

  read: (bom, graph) => {
    graph.tools = toolsOf(bom)
    readEdges(bom, graph)
    const described = at(bom, "metadata", "component")
    const root = described ? graph.decode(Component, described, ROOT) : undefined
    if (root) {
      addProject(toEntry(root, ROOT), graph)
      graph.addRevisions([root.version, root.purl, ...valuesOf(described, "commit")])
    }

    const isSibling = (component: Component): boolean =>
      Boolean(root?.group) && component.group === root?.group && component.version === root?.version
    // cdxgen nests a project's modules in it. Other generators nest the software that it ships.
    const isModule = (component: Component): boolean =>
      isSibling(component) || (component.type === "application" && !isInstalled(component, root))
    const nested = at(described, "components")
    const listed = at(bom, "components")
    const marksNpmTools = hasNpmTool(listed)
    readComponents(nested, `${ROOT}.components`, graph, { isModule, marksNpmTools })
    // The Maven plugin lists the modules of an aggregate among its libraries.
    const isAggregate = /[?&]type=pom(&|$)/.test(root?.purl ?? "")
    readComponents(listed, "components", graph, {
      isModule: (component) => isAggregate && isSibling(component),
      marksNpmTools,
    })
    const lists = [listed, nested].filter(Array.isArray)
    // A file of vulnerability statements may have an empty list that says nothing of the project.
    return at(bom, "vulnerabilities", "0")
      ? lists.some((list) => list.length > 0)
      : lists.length > 0
  },
}

const ROOT = "metadata.component"

/** The Gradle plugin gives the projects of the build this qualifier. */
const GRADLE_PROJECT = /[?&]project_path=/

/** An application in an image, or from a system's package manager, is no module of the project. */
const isInstalled = ({ purl }: Component, root: Component | undefined): boolean =>
  /^(container|operating-system|firmware|device)$/.test(root?.type ?? "") ||
  /^pkg:(deb|rpm|apk|alpm|oci|docker)\//.test(purl ?? "")

/** Before CycloneDX 1.5, `tools` is the list itself. */
const toolsOf = (bom: unknown): string[] => {
  const tools = at(bom, "metadata", "tools", "components") ?? at(bom, "metadata", "tools")
  return (Array.isArray(tools) ? tools : []).map(
    (tool) => `${textAt(tool, "name") ?? ""}-${textAt(tool, "version") ?? ""}`,
  )
}

const isNpm = (component: unknown): boolean => /^\s*pkg:npm\//.test(textAt(component, "purl") ?? "")

const hasNpmTool = (components: unknown): boolean =>
  Array.isArray(components) &&
  components.some((item) => isNpm(item) && hasMark(item, "development"))

const readEdges = (bom: unknown, graph: GraphBuilder): void => {
  for (const [item, position] of graph.items(at(bom, "dependencies"), "dependencies")) {
    const from = graph.decode(Dependency, item, position)?.ref
    if (from) for (const to of textsIn(at(item, "dependsOn"))) graph.addEdge(from, to)
  }
}

interface Conventions {
  readonly isModule: (component: Component) => boolean
  /** Whether npm's packages for development are marked, so that the others are for runtime. */
  readonly marksNpmTools: boolean
}

const readComponents = (
  list: unknown,
  listPosition: string,
  graph: GraphBuilder,
  conventions: Conventions,
): void => {
  for (const [item, position] of graph.items(list, listPosition)) {
    const component = graph.decode(Component, item, position)
    if (component) readComponent(component, item, position, graph, conventions)
    readComponents(at(item, "components"), `${position}.components`, graph, conventions)
  }
}

const readComponent = (
  component: Component,
  item: unknown,
  position: string,
  graph: GraphBuilder,
  { isModule, marksNpmTools }: Conventions,
): void => {
  const entry = { ...toEntry(component, position), ...detailsOf(item) }
  const { ref, purl, name } = entry
  if (!purl && component.type === "application" && hasMark(item, "trivyTarget")) {
    graph.addManifest(ref, name ?? "")
  } else if (!purl && !name && hasMark(item, "trivyPackage")) {
    // Trivy gives no name to a workspace whose manifest has none.
    graph.addProject(ref)
  } else if (!purl && component.type === "file") {
    graph.hasEntries = true
  } else if (isModule(component) || GRADLE_PROJECT.test(purl ?? "")) {
    addProject(entry, graph)
  } else {
    graph.addPackage(
      marksNpmTools && isNpm(item) ? { ...entry, scope: entry.scope ?? "RUNTIME" } : entry,
    )
  }
}

const addProject = (entry: PackageEntry, graph: GraphBuilder): void => {
  graph.addProject(entry.ref)
  graph.addPackage(entry)
}

const toEntry = (component: Component, position: string): PackageEntry => {
  const { "bom-ref": ref, version, purl } = component
  return {
    position,
    ref: ref || purl || position,
    purl: purl || (ref?.startsWith("pkg:") ? ref : undefined),
    name: nameOf(component),
    version,
  }
}

/** A group is Maven's, unless it is an npm scope or the start of a path. */
const nameOf = (component: Component): string | undefined => {
  const [group, name] = [component.group?.trim(), component.name?.trim()]
  return group && name ? [group, name].join(/^@|\//.test(group) ? "/" : ":") : name
}
