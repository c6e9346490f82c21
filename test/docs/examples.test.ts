import { execFile } from "node:child_process"
import { promisify } from "node:util"
import { getOperationAST, parse } from "graphql"
import { beforeAll, expect, it } from "vitest"
import { codeBlocks, PAGES } from "../support/manual.ts"
import { serve } from "../support/repodex.ts"
import { overSse } from "../support/subscriptions.ts"

const DEFAULT_URL = "http://127.0.0.1:4000"

/** The demo syncs nothing, as docs/sync.md says. */
const EMPTY_IN_THE_DEMO = ["data.syncStatus"]

const blocks = PAGES.flatMap((page) =>
  codeBlocks(page).map(({ language, code }, index, all) => {
    const next = all[index + 1]
    const hasAnswer = page === "README.md" && next?.language === "json" && !/^#/m.test(next.lead)
    const answer = hasAnswer ? JSON.parse(next.code) : undefined
    return { page, index, name: `block ${index + 1} of ${page}`, language, code, answer }
  }),
)

const { query, mutation, subscription, ...others } = Object.groupBy(
  blocks.filter(({ language }) => language === "graphql"),
  ({ code }) => getOperationAST(parse(code))?.operation,
)

/** The mutation that a subscription must hear of: the last one above it on its page. */
const triggerOf = ({ page, index }) =>
  mutation.findLast((each) => each.page === page && each.index < index)

const curls = blocks.flatMap(({ name, code }) =>
  (code.match(/^curl (?:.*\\\n)*.*/gm) ?? []).map((command) => ({ name, command })),
)

const leavesOf = (value, path: string[] = []): { path: string; value: unknown }[] => {
  if (Array.isArray(value) && value.length > 0) return value.flatMap((item) => leavesOf(item, path))
  if (value?.constructor !== Object) return [{ path: path.join("."), value }]
  return Object.entries(value).flatMap(([key, field]) => leavesOf(field, [...path, key]))
}

/** The fields that are null, false, zero or empty in every item that has them. */
const emptyFieldsOf = (answer: object) => {
  const leaves = leavesOf(answer)
  const filled = leaves.filter(({ value }) => value && !Array.isArray(value))
  return [...new Set(leaves.map(({ path }) => path))].filter(
    (field) => !filled.some(({ path }) => `${path}.`.startsWith(`${field}.`)),
  )
}

const expectToFindSomething = (answer) => {
  expect(answer.errors).toBeUndefined()
  const empty = emptyFieldsOf(answer).filter((field) => !EMPTY_IN_THE_DEMO.includes(field))
  expect(empty).toEqual([])
}

let server
beforeAll(async () => {
  server = await serve({}, ["--demo"])
})

it("tells a field that finds nothing from one that is empty in some items", () => {
  const items = [
    { some: null, never: 0 },
    { some: { id: 1 }, never: 0 },
  ]
  expect(emptyFieldsOf({ none: null, list: [], items })).toEqual(["none", "list", "items.never"])
})

it("no block is left out, and the README has a query with its answer", () => {
  expect(others).toEqual({})
  expect(subscription.filter((each) => !triggerOf(each))).toEqual([])
  expect(query.filter(({ answer }) => answer)).not.toEqual([])
  expect(curls).not.toEqual([])
})

// Reads come first: a reader may try one without any of the manual's mutations.
it.each(query)("the query in $name finds something", async ({ code, answer }) => {
  const actual = await server.graphql(code)
  expectToFindSomething(actual)
  if (answer) expect(actual).toEqual(answer)
})

it.each(curls)("curl in $name finds something", async ({ command }) => {
  expect(command.match(/\w+:\/\/[^/]+/g)).toEqual([DEFAULT_URL])
  const script = command.replace(DEFAULT_URL, server.url).replace("curl", "curl -q --fail")
  const env = { PATH: process.env.PATH }
  const { stdout } = await promisify(execFile)("sh", ["-c", script], { env })
  const answer = JSON.parse(stdout)
  // REST selects no fields, so its repos may have empty ones.
  expectToFindSomething(answer.items ? { totalCount: answer.totalCount } : answer)
})

it.each(mutation)("the mutation in $name works, and is heard", async (block) => {
  const listeners = subscription.filter((each) => triggerOf(each) === block)
  const streams = await Promise.all(listeners.map(({ code }) => overSse(server.url, code)))
  expectToFindSomething(await server.graphql(block.code))
  for (const stream of streams) expectToFindSomething(await stream.next())
})
