import { Schema } from "effect"
import { optional } from "../../../support/shape.ts"
import type { GraphBuilder, PackageEntry } from "./graph-builder.ts"
import { at, type SbomFormat, textsIn } from "./sbom-format.ts"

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
    ...["bomFormat", "metadata", "component", "components", "properties"],
    ...["dependencies", "ref", "dependsOn", "vulnerabilities"],
    ...Object.keys(Component.fields),
  ],
  listName: "components",

  read: (bom, graph) => {
    readEdges(bom, graph)
    const described = at(bom, "metadata", "component")
    const root = described ? graph.decode(Component, described, ROOT) : undefined
    if (root) addProject(toEntry(root, ROOT), graph)

    const isSibling = (component: Component): boolean =>
      Boolean(root?.group) && component.group === root?.group && component.version === root?.version
    // cdxgen nests a project's modules in it. Other generators nest the software that it ships.
    const isModule = (component: Component): boolean =>
      isSibling(component) || (component.type === "application" && !isInstalled(component, root))
    const nested = at(described, "components")
    readComponents(nested, `${ROOT}.components`, graph, isModule)
    // The Maven plugin lists the modules of an aggregate among its libraries.
    const isAggregate = /[?&]type=pom(&|$)/.test(root?.purl ?? "")
    const listed = at(bom, "components")
    readComponents(listed, "components", graph, (component) => isAggregate && isSibling(component))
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

const readEdges = (bom: unknown, graph: GraphBuilder): void => {
  for (const [item, position] of graph.items(at(bom, "dependencies"), "dependencies")) {
    const from = graph.decode(Dependency, item, position)?.ref
    if (from) for (const to of textsIn(at(item, "dependsOn"))) graph.addEdge(from, to)
  }
}

const readComponents = (
  list: unknown,
  listPosition: string,
  graph: GraphBuilder,
  isModule: (component: Component) => boolean,
): void => {
  for (const [item, position] of graph.items(list, listPosition)) {
    const component = graph.decode(Component, item, position)
    if (component) {
      const entry = toEntry(component, position)
      if (!entry.purl && isTrivyTarget(component, item))
        graph.addManifest(entry.ref, entry.name ?? "")
      else if (!entry.purl && component.type === "file") graph.hasEntries = true
      else if (isModule(component) || GRADLE_PROJECT.test(entry.purl ?? ""))
        addProject(entry, graph)
      else graph.addPackage(entry)
    }
    readComponents(at(item, "components"), `${position}.components`, graph, isModule)
  }
}

const addProject = (entry: PackageEntry, graph: GraphBuilder): void => {
  graph.addProject(entry.ref)
  graph.addPackage(entry)
}

/** Trivy lists each lock file or binary that it read as an application. */
const isTrivyTarget = ({ type }: Component, item: unknown): boolean =>
  type === "application" &&
  textsIn(at(item, "properties"), "name").some((name) =>
    /^aquasecurity:trivy:(Class|Type)$/.test(name),
  )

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
