import { readdirSync, readFileSync } from "node:fs"
import { basename } from "node:path"
import {
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  type GraphQLSchema,
  isInputObjectType,
  parse,
  print,
  visit,
} from "graphql"
import { describe, expect, it } from "vitest"

const current = readFileSync("dist/schema.graphql", "utf8")

const RELEASES = readdirSync("test/fixtures/schemas").map((file) => basename(file, ".graphql"))

/** By release: the later changes that put a wrong result right. */
const CORRECTIONS = {
  // The default of false made a save that left the field out publish a private repo.
  "0.1.0": ["GitHubRepoInput.isPrivate has changed its default."],
}

describe("the schema", () => {
  it.each(RELEASES)("breaks no client of release %s", (release) => {
    const released = readFileSync(`test/fixtures/schemas/${release}.graphql`, "utf8")
    expect(breakingChanges(released, current)).toEqual(CORRECTIONS[release] ?? [])
  })

  it("describes every type, field, argument and enum value", () =>
    expect(undescribed(current)).toEqual([]))
})

describe("the check", () => {
  const before = `
    type Query { repos(size: Int = 20, filter: Filter, order: Order): [String!]! count: Int }
    input Filter { gone: Boolean = false }
    enum Order { NEW OLD }`

  it.each([
    ["a removed field", "count: Int", "", /Query.count was removed/],
    ["a result that may be null", "[String!]!", "[String!]", /Query.repos changed type/],
    ["a new required argument", "count:", "count(of: ID!):", /required arg of/],
    ["a removed enum value", "OLD", "", /OLD was removed/],
    ["an argument's new default", "= 20", "= 10", /size has changed defaultValue/],
    ["an input field's new default", "= false", "= true", /Filter.gone/],
    ["an input field's lost default", "= false", "", /Filter.gone/],
  ])("finds %s", (_, from, to, message) =>
    expect(breakingChanges(before, before.replace(from, to))).toEqual([
      expect.stringMatching(message),
    ]),
  )

  it("allows additions", () =>
    expect(breakingChanges(before, `${before} extend input Filter { fork: Boolean }`)).toEqual([]))

  it("finds every missing description", () =>
    expect(undescribed(`${before} " " scalar Long "An instant." scalar DateTime`).join(" ")).toBe(
      "Query Query.repos Query.repos.size Query.repos.filter Query.repos.order Query.count " +
        "Filter Filter.gone Order Order.NEW Order.OLD Long",
    ))
})

/** A changed default counts: the client's operation stays valid, but means something else. */
const breakingChanges = (beforeText: string, afterText: string) => {
  const [before, after] = [buildSchema(beforeText), buildSchema(afterText)]
  const argumentDefaults = findDangerousChanges(before, after).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  )
  // `graphql` does not compare the defaults of input fields.
  const defaultsAfter = inputDefaults(after)
  return [
    ...[...findBreakingChanges(before, after), ...argumentDefaults].map(
      ({ description }) => description,
    ),
    ...[...inputDefaults(before)]
      .filter(([field, value]) => defaultsAfter.has(field) && defaultsAfter.get(field) !== value)
      .map(([field]) => `${field} has changed its default.`),
  ]
}

const inputDefaults = (schema: GraphQLSchema) =>
  new Map(
    Object.values(schema.getTypeMap())
      .filter(isInputObjectType)
      .flatMap((type) =>
        Object.values(type.getFields()).map(({ name, astNode: { defaultValue } }) => [
          `${type.name}.${name}`,
          defaultValue && print(defaultValue),
        ]),
      ),
  )

const undescribed = (schemaText: string) => {
  const paths: string[] = []
  visit(parse(schemaText), {
    enter: (node, _key, _parent, _path, ancestors) => {
      if (!/(Type|Field|Value)Definition$/.test(node.kind) || !node.name) return
      if (node.description?.value.trim()) return
      paths.push([...ancestors, node].flatMap(({ name }) => name?.value ?? []).join("."))
    },
  })
  return paths
}
