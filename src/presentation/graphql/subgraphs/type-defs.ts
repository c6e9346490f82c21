import {
  type ConstDirectiveNode,
  type DocumentNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type NameNode,
  parse,
  visit,
} from "graphql"
import type { Part } from "../../../domain/shared/parts.ts"
import { readSchemaFile, schemaFileNames } from "../schema.ts"

export type Subgraph = Part | "whole"

/** How a subgraph differs from the files that it is made of. A place is `Type` or `Type.field`. */
interface Outline {
  readonly hasFile: (name: string) => boolean
  /** What needs both databases, or belongs to the other subgraph. */
  readonly leftOut: readonly string[]
  /** For a field, what the gateway must fetch from the other subgraph first. */
  readonly requires?: Readonly<Record<string, string>>
  /**
   * The fields that lose their `!` in this subgraph. If one fails, only that field becomes null, and
   * the other subgraph's part of the answer survives.
   */
  readonly nullable?: readonly string[]
}

const OUTLINES: Record<Subgraph, Outline> = {
  whole: { hasFile: () => true, leftOut: [] },
  catalog: { hasFile: (name) => name !== "monitoring", leftOut: ["Query.node"] },
  monitoring: {
    hasFile: (name) => name === "monitoring" || name === "shared",
    leftOut: [
      "Query.node",
      "Query.viewer",
      "Viewer",
      "GitHubRepoFilter",
      "ServiceFilter.teams",
      "ServiceEvent.team",
      "ServiceEvent.repo",
    ],
    requires: { "Team.healthState": "formerSlugs", "Team.serviceHealth": "formerSlugs" },
    nullable: ["GitHubRepo.serviceHealth", "Team.serviceHealth"],
  },
}

/** The schema's own files, cut down to one subgraph, and that subgraph's file. */
export const subgraphTypeDefs = (subgraph: Subgraph): DocumentNode => {
  const { hasFile, leftOut, requires = {}, nullable = [] } = OUTLINES[subgraph]
  const files = [`subgraphs/${subgraph}`, ...schemaFileNames().filter(hasFile)]
  const document = parse(files.map(readSchemaFile).join("\n"), { noLocation: true })

  const editField = <Field extends FieldNode>(type: string, declared: Field): Field[] => {
    const place = `${type}.${declared.name.value}`
    const isRelaxed = nullable.includes(place) && declared.type.kind === Kind.NON_NULL_TYPE
    const field = isRelaxed ? { ...declared, type: declared.type.type } : declared
    const required = requires[place]
    if (leftOut.includes(place)) return []
    if (required) return [withDirective(field, "requires", required)]
    // Both subgraphs have this type, and so will most graphs that one of them joins.
    return [type === "PageInfo" ? withDirective(field, "shareable") : field]
  }

  const editType = <Type extends TypeNode>(node: Type): Type | null => {
    const fields = node.fields?.flatMap((field) => editField(node.name.value, field))
    const isEmpty = !fields?.length && !node.directives?.length
    return isEmpty || leftOut.includes(node.name.value) ? null : { ...node, fields }
  }

  return visit(document, {
    ObjectTypeDefinition: editType,
    ObjectTypeExtension: editType,
    InputObjectTypeDefinition: editType,
    InputObjectTypeExtension: editType,
    // Apollo's composition does not know `@oneOf`. The use case enforces the same rule.
    Directive: ({ name }) => (name.value === "oneOf" ? null : undefined),
  })
}

type FieldNode = FieldDefinitionNode | InputValueDefinitionNode

interface TypeNode {
  readonly name: NameNode
  readonly fields?: readonly FieldNode[] | undefined
  readonly directives?: readonly ConstDirectiveNode[] | undefined
}

const withDirective = <Field extends FieldNode>(
  field: Field,
  name: string,
  fields?: string,
): Field => {
  const directive: ConstDirectiveNode = {
    kind: Kind.DIRECTIVE,
    name: { kind: Kind.NAME, value: name },
    arguments: fields
      ? [
          {
            kind: Kind.ARGUMENT,
            name: { kind: Kind.NAME, value: "fields" },
            value: { kind: Kind.STRING, value: fields },
          },
        ]
      : [],
  }
  return { ...field, directives: [...(field.directives ?? []), directive] }
}
