import { Predicate, Result } from "effect"
import type { RepoRecordInput } from "../../../domain/catalog/repo-record.ts"
import { type Columns, resolveColumns } from "../../repo-records/columns.ts"
import { readRecord } from "../../repo-records/record.ts"
import { jsonDialect, nodesOf, unwrap } from "../../repo-records/values.ts"

/** The keys under which an API's reply or a query's result holds its records. */
export const LIST_KEYS = ["items", "repositories", "repos", "data", "rows", "nodes", "edges"]

/**
 * The records in a reply. Undefined if the value is no reply: a repo stays one record, whatever
 * lists it has.
 */
export const recordsInReply = (json: unknown): readonly unknown[] | undefined => {
  if (!Predicate.isObject(json)) return undefined
  const lists = listsIn(json)
  if (lists.length === 0 || isPlainlyRepo(json)) return undefined
  const records = lists.flat()
  // A reply may have an id, a name or a URL of its own.
  if (namesIn(json).columns.canIdentify && !records.some(hasName)) return undefined
  // GraphQL reports what it left out beside the data.
  const hasErrors = Array.isArray(json.errors) && json.errors.length > 0
  return hasErrors ? [...records, { errors: json.errors }] : records
}

/** An owner and a name are not enough, since a reply may well have an `org` and a `project`. */
export const isPlainlyRepo = (json: unknown): boolean => {
  const { fullName, columns } = namesIn(json)
  const hasId = columns.sources.some(({ meaning }) => meaning === "id")
  return hasFullName(json) && (hasId || Boolean(fullName))
}

const hasFullName = (json: unknown): boolean => {
  const { fullName, owner, name } = namesIn(json)
  return Boolean(fullName ? fullName.includes("/") : owner && name)
}

const hasName = (json: unknown): boolean => hasFullName(json) || Boolean(namesIn(json).name)

/** Reads only the keys that name a repo, so that a fault in another does not matter. */
const namesIn = (json: unknown): RepoRecordInput & { readonly columns: Columns } => {
  const object = Predicate.isObject(json) ? json : {}
  const columns = resolveColumns(Object.keys(object))
  const sources = columns.sources.filter(({ meaning }) => NAME_MEANINGS.includes(meaning))
  const read = readRecord({ ...columns, sources }, Object.values(object), jsonDialect())
  return { ...Result.getOrUndefined(read), columns }
}

const NAME_MEANINGS = ["owner", "name", "fullName", "url"]

const listsIn = (json: Record<string, unknown>): (readonly unknown[])[] =>
  LIST_KEYS.flatMap((key) => {
    const value = json[key]
    if (!Array.isArray(value)) return Predicate.isObject(value) ? listsInGraph(key, value, 0) : []
    if (key === "edges") return [nodesOf({ edges: value }) ?? []]
    return [value.map((row: unknown) => withColumnNames(row, json.columns))]
  })

const MAX_GRAPH_DEPTH = 8

/** Teams, users and issues have ids and names too, so a list counts only if it is plainly of repos. */
const listsInGraph = (key: string, value: unknown, depth: number): (readonly unknown[])[] => {
  if (!Predicate.isObject(value) || depth > MAX_GRAPH_DEPTH) return []
  if (hasFullName(value)) return [[value]]
  const nodes = nodesOf(value)
  if (nodes === undefined) {
    return Object.entries(value).flatMap(([name, inner]) => listsInGraph(name, inner, depth + 1))
  }
  return /repositories$/i.test(key) || nodes.length === 0 || nodes.some(hasFullName) ? [nodes] : []
}

/** A query's result may give each row as an array, and the names once. */
const withColumnNames = (row: unknown, columns: unknown): unknown =>
  Array.isArray(row) && Array.isArray(columns) && row.length === columns.length
    ? Object.fromEntries(
        columns.map((column, index) => [String(unwrap(column, "name")), row[index]]),
      )
    : row
