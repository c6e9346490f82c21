import { existsSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, it } from "vitest"
import { PAGES, proseOf } from "../support/manual.ts"

const relativeLinksOf = (page: string) =>
  [...proseOf(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    file: path ? join(dirname(page), path) : page,
    anchor,
  }))

/** As GitHub makes them of headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  )

const leadsSomewhere = ({ file, anchor }) =>
  existsSync(file) && (anchor === undefined || anchorsOf(file).includes(anchor))

it.each(PAGES)("every link of %s leads somewhere", (page) =>
  expect(relativeLinksOf(page).filter((link) => !leadsSomewhere(link))).toEqual([]),
)

it("the README links to every page", () => {
  const reached = ["README.md", ...relativeLinksOf("README.md").map(({ file }) => file)]
  expect(PAGES.filter((page) => !reached.includes(page))).toEqual([])
})
