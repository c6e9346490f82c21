import { Predicate } from "effect"
import { type Columns, resolveColumns } from "../../repo-records/columns.ts"
import { nodesOf, unwrap } from "../../repo-records/values.ts"

/** The keys under which an API's reply or a query's result holds its records. */
export const LIST_KEYS = ["items", "repositories", "repos", "data", "rows", "nodes", "edges"]

/**
 * The records in a reply. Undefined if the value is no reply: a repo stays one record, whatever
 * lists it has.
 */
export const recordsInReply = (json: unknown): readonly unknown[] | undefined => {
  if (!Predicate.isObject(json)) return undefined
  const lists = listsIn(json)
  if (lists.length === 0) return undefined
  const records = lists.flat()
  // A reply may have an id, a name or a URL of its own.
  const { canIdentify, hasFullName } = columnsOf(json)
  if (hasFullName || (canIdentify && !namesRepo(records[0]))) return undefined
  // GraphQL reports what it left out beside the data.
  const hasErrors = Array.isArray(json.errors) && json.errors.length > 0
  return hasErrors ? [...records, { errors: json.errors }] : records
}

/** Whether the value gives a repo's owner and name. */
export const namesRepo = (json: unknown): boolean =>
  Predicate.isObject(json) && columnsOf(json).hasFullName

const columnsOf = (json: object): Columns => resolveColumns(Object.keys(json))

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
  if (namesRepo(value)) return [[value]]
  const nodes = nodesOf(value)
  if (nodes === undefined) {
    return Object.entries(value).flatMap(([name, inner]) => listsInGraph(name, inner, depth + 1))
  }
  return /repositories$/i.test(key) || nodes.length === 0 || nodes.some(namesRepo) ? [nodes] : []
}

/** A query's result may give each row as an array, and the names once. */
const withColumnNames = (row: unknown, columns: unknown): unknown =>
  Array.isArray(row) && Array.isArray(columns) && row.length === columns.length
    ? Object.fromEntries(
        columns.map((column, index) => [String(unwrap(column, "name")), row[index]]),
      )
    : row
