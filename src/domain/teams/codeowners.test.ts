import { expect, it } from "vitest"
import { ownersInCodeowners } from "./codeowners.ts"

it.each([
  ["the last rule for every file", "* @a/old\n* @a/core @a/web\n/docs @a/docs", "@a/core @a/web"],
  ["nobody if that rule has no owner", "* @a/core\n/docs @a/docs\n*", ""],
  ["users too, if that rule has them", "* @amy amy@example.com", "@amy amy@example.com"],
  ["each team once without such a rule", "/x @a/web @amy\n*.md @a/docs @a/web", "@a/web @a/docs"],
  ["no rule for the root as one for all", "/x @a/web\n/* @a/core", "@a/web @a/core"],
  ["no comment", "# * @a/old\n  # see @a/old\n\t# @a/old\n/x @a/web # @a/old", "@a/web"],
  ["no comment that follows without a space", "* @a/core#was @a/old", "@a/core"],
  ["a path with a space or a #", "/my\\ @a/dir @a/web\n/c#/ @a/core", "@a/web @a/core"],
  ["a file from Windows", "\uFEFF*\t@a/core\r\n\r\n/x @a/web\r\n", "@a/core"],
  ["nobody from an empty file", "", ""],
])("takes %s", (_, text, owners) => expect(ownersInCodeowners(text).join(" ")).toBe(owners))

it.each(["*", "**", "/**", "**/*", "/**/*"])("knows that %s covers every file", (pattern) =>
  expect(ownersInCodeowners(`/x @a/web\n  ${pattern} @a/core`)).toEqual(["@a/core"]),
)
