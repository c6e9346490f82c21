import { type DocumentNode, type FragmentDefinitionNode, Kind } from "graphql"

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>

export const fragmentsByName = (document: DocumentNode): Fragments =>
  new Map(
    document.definitions
      .filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION)
      .map((fragment) => [fragment.name.value, fragment]),
  )
