import { buildClientSchema, getIntrospectionQuery, getOperationAST, parse, validate } from "graphql"
import { beforeAll, expect, it } from "vitest"
import { codeBlocks, PAGES } from "../support/manual.ts"
import { serve } from "../support/repodex.ts"

const examples = PAGES.flatMap((page) =>
  codeBlocks(page).flatMap(({ language, code }, index, blocks) => {
    const next = blocks[index + 1]
    const hasAnswer = page === "README.md" && next?.language === "json" && !/^#/m.test(next.lead)
    const answer = hasAnswer ? JSON.parse(next.code) : undefined
    return language === "graphql" ? [{ page, block: index + 1, code, answer }] : []
  }),
)

let server, schema
beforeAll(async () => {
  server = await serve({}, ["--demo"])
  schema = buildClientSchema(await server.data(getIntrospectionQuery()))
})

it("the README has a query with its answer", () =>
  expect(examples.filter(({ answer }) => answer)).not.toEqual([]))

it.each(examples)("block $block of $page works on the demo", async ({ code, answer }) => {
  const document = parse(code)
  expect(validate(schema, document)).toEqual([])
  if (getOperationAST(document)?.operation === "subscription") return
  expect(await server.graphql(code)).toEqual(answer ?? { data: expect.any(Object) })
})
