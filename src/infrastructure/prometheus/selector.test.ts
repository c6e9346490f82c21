import { expect, it } from "vitest"
import { labelSelector, matching } from "./selector.ts"

it.each([
  ['namespace="prod"', 'up{namespace="prod"}'],
  [`{ env != 'a,b}', team=~\`x|\\d\`, }`, "up{env!= 'a,b}',team=~`x|\\d`}"],
  ['"k8s.cluster"!~"a\\"b"', 'up{"k8s.cluster"!~"a\\"b"}'],
  ["{}", "up"],
])("reads the selector %s", (text, query) => {
  expect(matching("up", labelSelector.parse(text))).toBe(query)
})

it.each([
  "prod",
  "namespace=prod",
  'a="1" b="2"',
  'up{a="1"}',
  'a="1"} or up{b="2"',
  'a=="1"',
  ",",
])("refuses the selector %s", (text) => {
  expect(labelSelector.parse(text)).toBeUndefined()
})
