import { Predicate, Record } from "effect"
import type { RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import { invalid, type Parsed } from "../../domain/shared/parsed.ts"
import { resolveColumns } from "../repo-records/columns.ts"
import { readRecord } from "../repo-records/record.ts"
import { jsonDialect } from "../repo-records/values.ts"

/** Reads a repo from GitHub's API or from a webhook, exactly as an import of that JSON would. */
export const readRestRepo = (json: unknown): Parsed<RepoRecordInput> =>
  Predicate.isObject(json)
    ? readRecord(resolveColumns(Object.keys(json)), Object.values(json), jsonDialect())
    : invalid("repository", "must be a JSON object")

/** Drops the keys that `readRestRepo` does not read, which are most of a repo's bytes. */
export const trimRestRepo = (json: unknown): unknown => {
  if (!Predicate.isObject(json)) return json
  const { unused } = resolveColumns(Object.keys(json))
  return Record.filter(json, (_value, key) => !unused.includes(key))
}
