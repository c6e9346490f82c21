import { GraphQLError } from "graphql"
import { createSchema, createYoga } from "graphql-yoga"
import { expect, it, vi } from "vitest"
import "./compile-query.ts"
import { RUNS_BEFORE_COMPILING, useCompiledQueries } from "./compiled-queries.ts"
import { maskedErrors } from "../../execution/mask-error.ts"
import { scalars } from "../../resolvers/scalars.ts"

/** Whether the last request ran as generated code. */
let wasCompiled = false
let writes = 0

const schema = createSchema({
  typeDefs: `
    scalar Long
    scalar DateTime
    enum Order { UP DOWN }
    input Filter { ids: [Long!], since: DateTime, gone: Boolean = false, order: Order }
    type Item { id: Long!, refused: Int, required: Int!, broken: Int, away: Int! }
    type Query { echo(size: Int = 20, filter: Filter): String, sized(size: Int!): Int, item: Item }
    type Mutation { save(id: Long!): Item }`,
  resolvers: {
    ...scalars,
    Query: {
      echo: (_, args) =>
        JSON.stringify(args, (_, value) =>
          typeof value === "bigint" ? `${value}n` : sorted(value),
        ),
      item: async () => ({ id: 2n ** 62n }),
    },
    Mutation: {
      save: async (_, { id }) => {
        writes++
        if (id < 0) throw new GraphQLError("Taken", { extensions: { code: "CONFLICT" } })
        return { id: id === 0n ? null : id }
      },
    },
    Item: {
      refused: () => Promise.reject(new GraphQLError("No", { extensions: { code: "FORBIDDEN" } })),
      away: () => Promise.reject(new GraphQLError("Away", { extensions: { code: "UNAVAILABLE" } })),
      required: () => null,
      broken: () => Promise.reject(new TypeError("secret")),
    },
  },
})

const sorted = (value) =>
  value && typeof value === "object" && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
    : value

const serverWith = (plugins) => {
  const yoga = createYoga({ schema, plugins, logging: false, maskedErrors })
  return async (params, method = "POST") => {
    const search = method === "GET" ? `?query=${encodeURIComponent(params.query)}` : ""
    const response = await yoga.fetch(
      `http://test/graphql${search}`,
      {
        method,
        headers: { "content-type": "application/json" },
        body: method === "GET" ? undefined : JSON.stringify(params),
      },
      { markAsWrite: () => undefined },
    )
    return [response.status, await response.json()]
  }
}

const noteExecutor = {
  onParams: () => void (wasCompiled = true),
  onExecute: () => void (wasCompiled = false),
}
const [standard, compiling] = [
  serverWith([]),
  serverWith([useCompiledQueries(() => true), noteExecutor]),
]

const ECHO = "query ($size: Int, $filter: Filter) { echo(size: $size, filter: $filter) }"
const NESTED =
  "query ($id: Long!, $gone: Boolean, $order: Order) { echo(filter: { ids: [$id, 9007199254740993], gone: $gone, order: $order }) }"
const SKIPPING =
  "query ($a: Boolean!) { item { ...F @skip(if: $a) } other: item { ...F } } fragment F on Item { id }"
const REPEATED =
  "query ($a: Boolean!) { item { __typename ...F @include(if: $a) ...F } } fragment F on Item { id }"
const DEFAULTED = "query ($a: Boolean = true) { __typename item @include(if: $a) { id } }"

it.each([
  [ECHO, {}],
  [ECHO, { size: null, filter: null }],
  [ECHO, { size: 0, filter: {} }],
  [
    ECHO,
    {
      filter: {
        ids: "9007199254740993",
        since: "2024-05-01T14:00:00+02:00",
        gone: null,
        order: "UP",
      },
    },
  ],
  [NESTED, { id: 1, gone: null, order: "DOWN" }],
  ['{ echo(filter: { ids: 5, since: "2024-05-01T12:00:00.000001Z" }) }', {}],
  [SKIPPING, { a: true }],
  [SKIPPING, { a: false }],
  [REPEATED, { a: false }],
  [REPEATED, { a: true }],
  [DEFAULTED, {}],
  [DEFAULTED, { a: false }],
  ["{\r\n  item {\n id\r away } }", {}],
  ["{ item { away again: away } other: item { id } }", {}],
  ['{ __typename __type(name: "Order") { enumValues { name } } }', {}],
])("compiles %j, and answers it as the standard executor does for %j", async (query, variables) => {
  for (let run = 0; run < RUNS_BEFORE_COMPILING; run++) await compiling({ query, variables })
  await vi.waitFor(async () => {
    expect(await compiling({ query, variables })).toEqual(await standard({ query, variables }))
    expect(wasCompiled).toBe(true)
  })
})

it.each([
  { size: "1" },
  { size: 1.5 },
  { filter: { ids: [2 ** 53] } },
  { filter: { unknown: 1 } },
  { filter: { order: "up" } },
])("refuses the variables %j as the standard executor does", async (variables) => {
  await vi.waitFor(
    async () => expect([await compiling({ query: ECHO }), wasCompiled][1]).toBe(true),
    { interval: 1 },
  )
  expect(await compiling({ query: ECHO, variables })).toEqual(
    await standard({ query: ECHO, variables }),
  )
})

it("keeps the operations of one document apart", async () => {
  const query = "query A { echo } query B { item { id } }"
  for (let run = 0; run < 3 * RUNS_BEFORE_COMPILING; run++) {
    for (const operationName of ["A", "B"])
      expect(await compiling({ query, operationName })).toEqual(
        await standard({ query, operationName }),
      )
  }
})

it.each([
  ["query ($id: Long = 7) { echo(filter: { ids: [$id] }) }", {}],
  [NESTED, { id: 7 }],
  [DEFAULTED, { a: null }],
  ["query ($size: Int = 1) { sized(size: $size) }", { size: null }],
  ["{ __proto__: item { id } }", {}],
  ["{ item { id refused } }", {}],
  ["{ item { required again: required } }", {}],
  ["{ item { id broken } }", {}],
])("leaves %j with %j to the standard executor", async (query, variables) => {
  for (let run = 0; run < 3 * RUNS_BEFORE_COMPILING; run++)
    expect(await compiling({ query, variables })).toEqual(await standard({ query, variables }))
  expect(wasCompiled).toBe(false)
})

const SAVE = "mutation ($id: Long!) { save(id: $id) { id } }"

it.each([
  ["a result", 1],
  ["an error", -1],
  ["a null where none may be", 0],
])("runs a compiled mutation once, and answers %s as the standard executor does", async (_, id) => {
  const params = { query: SAVE, variables: { id } }
  const expected = await standard(params)
  await vi.waitFor(
    async () => {
      writes = 0
      expect([await compiling(params), writes, wasCompiled]).toEqual([expected, 1, true])
    },
    { interval: 1 },
  )
})

it.each([
  "mutation { save(id: 1) { id refused } }",
  "mutation { save(id: 1) { id } again: save(id: -1) { id } }",
])("leaves %j, which has several resolvers, to the standard executor", async (query) => {
  for (let run = 0; run < 3 * RUNS_BEFORE_COMPILING; run++)
    expect(await compiling({ query })).toEqual(await standard({ query }))
  expect(wasCompiled).toBe(false)
})

it.each(["GET", "QUERY"])("refuses a compiled mutation that comes by %s", async (method) => {
  const params = { query: "mutation { save(id: 1) { id } }" }
  await vi.waitFor(async () => expect([await compiling(params), wasCompiled][1]).toBe(true), {
    interval: 1,
  })
  writes = 0
  expect(await compiling(params, method)).toEqual(await standard(params, method))
  expect(writes).toBe(0)
})
