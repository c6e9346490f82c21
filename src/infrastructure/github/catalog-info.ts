import { Predicate, Result } from "effect"
import { parseAllDocuments } from "yaml"
import { messageOf } from "../../support/startup-failed.ts"

/** `spec.owner` of each document in a Backstage `catalog-info.yaml`, or why it cannot be read. */
export const ownersInCatalogInfo = (text: string): Result.Result<string[], string> =>
  Result.try({
    try: () => {
      // This schema reads every scalar as text, so that a team may be called `007` or `true`.
      // Below `error`, the parser would print a warning for each template's `{{ name }}`.
      const options = {
        schema: "failsafe",
        merge: true,
        uniqueKeys: false,
        logLevel: "error",
      } as const
      const owners = parseAllDocuments(text, options).flatMap((document) => {
        if (document.errors[0]) throw document.errors[0]
        const entity: unknown = document.toJS()
        const spec = Predicate.hasProperty(entity, "spec") ? entity.spec : undefined
        return Predicate.hasProperty(spec, "owner") ? spec.owner : []
      })
      return [...new Set(owners.filter(Predicate.isString))]
    },
    // The lines after the first quote the file.
    catch: (thrown) => messageOf(thrown).replace(/:?\n.*/s, ""),
  })
