import { type DocumentNode, type FragmentDefinitionNode, Kind } from "graphql"

export const fragmentsByName = (
  document: DocumentNode,
): ReadonlyMap<string, FragmentDefinitionNode> =>
  new Map(
    document.definitions
      .filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION)
      .map((fragment) => [fragment.name.value, fragment]),
  )
