import { readFileSync } from "node:fs"
import { ManagedRuntime } from "effect"
import fc from "fast-check"
import { getIntrospectionQuery, graphql, GraphQLError, parse, validate } from "graphql"
import { createSchema, createYoga } from "graphql-yoga"
import { beforeAll, describe, expect, it, vi } from "vitest"
import { anyQuery } from "../../../../../test/support/any-query.ts"
import { eventId } from "../../../../../test/support/monitoring/events.ts"
import { operationOf } from "../../../../../test/support/operations.ts"
import { SEEDED } from "../../../../../test/support/properties.ts"
import { inMemoryRepositories } from "../../../../../test/support/use-cases.ts"
import { ANONYMOUS, READER, WRITER } from "../../../../domain/shared/access.ts"
import "./compile-query.ts"
import { RUNS_BEFORE_COMPILING, useCompiledQueries } from "./compiled-queries.ts"
import { makeGraphQLContext } from "../../execution/context.ts"
import { scalars } from "../../resolvers/scalars.ts"
import { makeSchema } from "../../schema.ts"

const SAMPLES = {
  Boolean: [true, false],
  Int: [1, 2, 3],
  String: ["a", 'quote " slash \\ ${x} `\u2028'],
  Long: [1, "9007199254740993", "9223372036854775807"],
  DateTime: ["2024-03-01T02:00:00+02:00"],
}

/** Tells a missing value from null, and a `bigint` from a number. The order of keys is left out. */
const echo = (_, args) =>
  JSON.stringify(args, (_, value) => {
    if (typeof value === "bigint") return `${value}n`
    if (value === null || typeof value !== "object" || Array.isArray(value)) return value
    return Object.entries(value).sort(([a], [b]) => a.localeCompare(b))
  })

const refuse = () => {
  throw new GraphQLError("No", { extensions: { code: "FORBIDDEN" } })
}

const book = (id) => ({ __typename: "Book", id, title: `Book ${id}`, shelf: { id: 7n } })
const film = (id) => ({ __typename: "Film", id, title: null, minutes: 90, order: "UP" })

const ITEM_FIELDS = "id: Long!, title: String, next: Item, echo(size: Int! = 5): String"
const itemResolvers = { next: async ({ id }) => (id % 2n ? film : book)(id + 1n), echo }

/** Has what the product's schema has not, or not yet: interfaces, nested lists and broken fields. */
const sampleSchema = createSchema({
  typeDefs: `
    scalar Long
    scalar DateTime
    enum Order { UP DOWN }
    input Range { from: Int!, to: Int! = 9, since: DateTime }
    input Filter { ids: [Long!], gone: Boolean = false, order: Order, ranges: [Range], words: [[String]] }
    interface Item { ${ITEM_FIELDS} }
    type Book implements Item { ${ITEM_FIELDS}, shelf: Shelf!, sequel: Book }
    type Film implements Item { ${ITEM_FIELDS}, minutes: Int!, order: Order }
    type Shelf { id: Long!, items: [Item!]!, rows: [[Thing]], broken: Broken }
    type Broken { fine: Int, refused: Int, late: Int!, missing: Int!, text: Int, gaps: [Book!] }
    union Thing = Book | Film | Shelf
    type Query {
      echo(size: Int = 20, filter: Filter, range: Range! = { from: 0 }, ids: [Long]): String
      required(id: Long!, word: String): String!
      item: Item, things: [Thing]!, shelf: Shelf!, nothing: Book
    }`,
  resolvers: {
    ...scalars,
    Query: {
      echo,
      required: echo,
      item: () => book(1n),
      things: async () => [film(2n), null, book(3n), { __typename: "Shelf", id: 4n }],
      shelf: () => ({ id: 2n ** 62n }),
    },
    Book: { ...itemResolvers, sequel: ({ id }) => (id < 3n ? book(id + 1n) : null) },
    Film: itemResolvers,
    Shelf: {
      items: async () => [book(1n), film(2n)],
      rows: () => [[book(5n), null], null, [film(6n)]],
      broken: () => ({ fine: 1, missing: null, text: "a", gaps: [book(1n), null] }),
    },
    Broken: { refused: refuse, late: async () => refuse() },
  },
})

const serverWith = (schema, plugins) => {
  const yoga = createYoga({ schema, plugins, logging: false, maskedErrors: false })
  const request = new Request("http://localhost/graphql", { method: "POST" })
  return async (params, context) =>
    JSON.stringify(
      await yoga.getResultForParams({ params, request }, { ...context, log: yoga.log }),
    )
}

/**
 * Makes a check that repeats a request until it may be compiled. The answer must then be that of a
 * server that never compiles and, if generated code gave it, of graphql-js, down to the order of keys.
 */
const checkOn = (schema) => {
  let standardRuns = 0
  const countRuns = { onExecute: () => void standardRuns++ }
  const standard = serverWith(schema, [])
  const compiling = serverWith(schema, [useCompiledQueries(() => true), countRuns])

  return async (params, contextValue) => {
    const { query: source, operationName, variables: variableValues } = params
    const expected = await graphql({ schema, source, operationName, variableValues, contextValue })
    for (let run = 0; run < RUNS_BEFORE_COMPILING; run++) await compiling(params, contextValue)
    await vi.dynamicImportSettled()

    standardRuns = 0
    const answer = await compiling(params, contextValue)
    const isCompiled = standardRuns === 0
    expect(answer).toBe(await standard(params, contextValue))
    if (isCompiled) expect(answer).toBe(JSON.stringify(expected))
    return { isCompiled, hasErrors: expected.errors !== undefined }
  }
}

/** Checks generated requests. Resolves to the share of those without errors that ran compiled. */
const shareCompiled = async (schema, samples, contexts) => {
  const check = checkOn(schema)
  const outcomes = []
  const property = fc.asyncProperty(
    anyQuery(schema, samples),
    fc.constantFrom(...contexts),
    async (requests, context) => {
      fc.pre(validate(schema, parse(requests[0].query)).length === 0)
      for (const params of requests) outcomes.push(await check(params, context))
    },
  )
  await fc.assert(property, { ...SEEDED, numRuns: 60 })
  const succeeded = outcomes.filter(({ hasErrors }) => !hasErrors)
  return succeeded.filter(({ isCompiled }) => isCompiled).length / succeeded.length
}

it("answers generated queries as graphql-js does, most of them with generated code", async () => {
  expect(await shareCompiled(sampleSchema, SAMPLES, [{}])).toBeGreaterThan(0.5)
})

describe("on the product's schema", () => {
  const schema = makeSchema()
  const fixture = (name) =>
    readFileSync(new URL(`../../../../../test/fixtures/${name}.graphql`, import.meta.url), "utf8")

  let reader, anonymous
  beforeAll(async () => {
    const services = await ManagedRuntime.make(inMemoryRepositories).context()
    const contextOf = (caller) => makeGraphQLContext(operationOf(caller, services))
    const seeded = await graphql({
      schema,
      source: fixture("seed"),
      contextValue: contextOf(WRITER),
    })
    expect(seeded.errors).toBeUndefined()
    ;[reader, anonymous] = [READER, ANONYMOUS].map(contextOf)
  })

  it("does so for callers with and without rights", async () => {
    const samples = {
      ...SAMPLES,
      ID: [eventId(1001)],
      pageNumber: [1],
      slug: ["core"],
      fullName: ["acme/atlas", "acme/vault"],
    }
    expect(await shareCompiled(schema, samples, [reader, reader, anonymous])).toBeGreaterThan(0.7)
  })

  const LIST = `query List($filter: GitHubRepoFilter, $after: String, $withTeams: Boolean = false) {
      githubRepoConnection(filter: $filter, first: 20, after: $after) {
        edges { cursor node { id ...Summary ...Owners @include(if: $withTeams) __typename } __typename }
        pageInfo { hasNextPage endCursor __typename }
      }
    }
    fragment Summary on GitHubRepo { id fullName __typename }
    fragment Owners on GitHubRepo { ...Summary teams { id slug __typename } __typename }`

  it.each([
    ["a look-up", "query ($id: Long!) { githubRepo(id: $id) { id name } }", { id: 1 }],
    ["a list with fragments", LIST, { filter: { search: "a" }, after: null }],
    ["a list with an included fragment", LIST, { withTeams: true }],
    ["a query of every area", fixture("everything"), {}],
    ["introspection", getIntrospectionQuery(), {}],
  ])("compiles %s", async (_, query, variables) => {
    expect(await checkOn(schema)({ query, variables }, reader)).toEqual({
      isCompiled: true,
      hasErrors: false,
    })
  })
})
