import { basename } from "node:path"
import { Stream } from "effect"
import type { AdvisoryItem } from "../../../domain/advisories/advisory-files.ts"
import type { Items } from "./record-text.ts"

/** OSV's own name, also as a person or a browser changes it: `npm-all.zip`, `all (1).zip`. */
const WHOLE_ARCHIVE = /(^|[^a-z])all([^a-z].*)?\.zip$/i

/**
 * Ends the items of an `all.zip` with the ecosystems that it is the archive of, if all of it could be
 * read. A record about several ecosystems is in the archive of each, so only the others tell.
 */
export const withWholeEcosystems = (path: string, items: Items): Items =>
  Stream.suspend(() => {
    if (!WHOLE_ARCHIVE.test(basename(path))) return items
    const whole = new Set<string>()
    let isIntact = true
    const observe = (item: AdvisoryItem): AdvisoryItem => {
      if (item.kind === "unreadable") isIntact = false
      if (item.kind !== "record" || item.uncovered.length > 0) return item
      const [only, ...others] = new Set(item.record.affected.map(({ ecosystem }) => ecosystem))
      if (only !== undefined && others.length === 0) whole.add(only)
      return item
    }
    const ending = Stream.suspend((): Items =>
      isIntact ? Stream.succeed({ kind: "wholeArchive", ecosystems: [...whole] }) : Stream.empty,
    )
    return Stream.concat(Stream.map(items, observe), ending)
  })
