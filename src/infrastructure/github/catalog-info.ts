import { Predicate, Result } from "effect"
import { parseYaml } from "../../support/foreign-text/yaml.ts"

export interface CatalogInfo {
  /** `spec.owner` of each document. */
  readonly owners: readonly string[]
  /** Those of each document of kind `Location`. */
  readonly targets: readonly Target[]
}

export interface Target {
  /** A path or a URL, as the file spells it. */
  readonly reference: string
  /** Whether the Location says that the file need not exist. */
  readonly isOptional: boolean
}

/** Reads a file in Backstage's descriptor format, or says why it cannot. */
export const readCatalogInfo = (text: string): Result.Result<CatalogInfo, string> =>
  Result.mapBoth(parseYaml(text), {
    onSuccess: (entities) => ({
      owners: [...new Set(entities.flatMap((entity) => specTexts(entity, "owner")))],
      targets: entities.filter(isLocation).flatMap(targetsOf),
    }),
    onFailure: (reason) => `It ${reason}.`,
  })

const isLocation = (entity: unknown): boolean =>
  textsAt(entity, "kind").some((kind) => kind.toLowerCase() === "location")

const targetsOf = (location: unknown): Target[] => {
  const isOptional = specTexts(location, "presence").includes("optional")
  const references = [...specTexts(location, "target"), ...specTexts(location, "targets")]
  return references.filter(Boolean).map((reference) => ({ reference, isOptional }))
}

const specTexts = (entity: unknown, key: string): string[] =>
  Predicate.hasProperty(entity, "spec") ? textsAt(entity.spec, key) : []

/** The text under a key, or the texts of the list there. */
const textsAt = (parent: unknown, key: string): string[] =>
  Predicate.hasProperty(parent, key) ? [parent[key]].flat().filter(Predicate.isString) : []
