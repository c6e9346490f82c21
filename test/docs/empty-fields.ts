import { expect } from "vitest"

const leavesOf = (value, path: string[] = []): { path: string; value: unknown }[] => {
  if (Array.isArray(value) && value.length > 0) return value.flatMap((item) => leavesOf(item, path))
  if (value?.constructor !== Object) return [{ path: path.join("."), value }]
  return Object.entries(value).flatMap(([key, field]) => leavesOf(field, [...path, key]))
}

/** The fields that are null, false, zero or empty in every item that has them. */
export const emptyFieldsOf = (answer: object) => {
  const leaves = leavesOf(answer)
  const filled = leaves.filter(({ value }) => value && !Array.isArray(value))
  return [...new Set(leaves.map(({ path }) => path))].filter(
    (field) => !filled.some(({ path }) => `${path}.`.startsWith(`${field}.`)),
  )
}

/** The demo syncs nothing, as docs/sync.md says. */
const EMPTY_IN_THE_DEMO = ["data.syncStatus"]

export const expectToFindSomething = (answer) => {
  expect(answer.errors).toBeUndefined()
  const empty = emptyFieldsOf(answer).filter((field) => !EMPTY_IN_THE_DEMO.includes(field))
  expect(empty).toEqual([])
}
