import type { Page } from "playwright-core"
import { expect, test } from "vitest"
import { serve } from "../support/repodex.ts"
import { expectText, MARKUP, newPage } from "./support/browser.ts"

const server = await serve({}, ["--demo"])

const openGraphiql = async (search = "") => {
  // The editor draws only the lines in view, so the window is tall enough for a whole result.
  const page = await newPage([server.url], { viewport: { width: 1600, height: 3000 } })
  await page.goto(`${server.url}/graphql${search}`)
  return page
}
const editor = (page: Page) => page.locator(".graphiql-query-editor .view-lines")
const result = (page: Page) => page.locator(".result-window .view-lines")
const run = (page: Page) => page.getByRole("button", { name: /^Execute query/ }).click()

const TABS = {
  Search: /"totalCount": [1-9].*"languages": \[ \{ "value"/,
  SaveRepo: /"fullName": "example\/hello-repodex"/,
  WhoUses: /"manifestPath": ".*"email": "/,
  Health: /"state": "(UP|WARNING|DOWN)"/,
  Live: /"serviceEventRecorded": \{ "serviceName": "/,
}

test("GraphiQL opens with five tabs that run as they stand, and keeps them for the next visit", async () => {
  const page = await openGraphiql()
  await expectText(page.locator(".graphiql-tab-button")).toBe(Object.keys(TABS).join(" "))
  for (const [name, answer] of Object.entries(TABS)) {
    await page.locator(".graphiql-tab-button", { hasText: name }).click()
    await expectText(editor(page)).toMatch(new RegExp(`(query|mutation|subscription) ${name}`))
    // GraphiQL learns a tab's operation a moment after showing it, and then puts it in the URL.
    if (name !== "Search") await expect.poll(() => page.url()).toContain(`+${name}`)
    await run(page)
    await expectText(result(page)).toMatch(answer)
    await expectText(result(page)).not.toContain(`"errors"`)
  }

  const stored = (key: string) => page.evaluate((key) => localStorage.getItem(key), key)
  await expect.poll(() => stored("graphiql:query")).toContain("subscription Live")
  await expect.poll(() => stored("graphiql:tabState")).toContain(`"activeTabIndex":4`)
  await page.goto(`${server.url}/graphql`)
  await expectText(editor(page)).toContain("subscription Live")
  await expectText(page.locator(".graphiql-tab-button")).toBe(Object.keys(TABS).join(" "))
})

test("the editor completes fields from the schema", async () => {
  const page = await openGraphiql()
  await editor(page).click()
  await page.keyboard.press("Control+A")
  await page.keyboard.type("{ packageUs")
  await page.keyboard.press("Control+Space")
  await expectText(page.locator(".suggest-widget")).toContain("packageUsages")
})

test("a description with markup is shown as text in the result", async () => {
  await server.data(
    `mutation ($description: String) {
      saveGitHubRepo(input: { id: 7, owner: "acme", name: "markup", fullName: "acme/markup",
        description: $description,
        createdAt: "2024-01-01T00:00:00Z", updatedAt: "2024-01-01T00:00:00Z" }) { id }
    }`,
    { description: MARKUP },
  )
  const page = await openGraphiql(`?query=${encodeURIComponent("{githubRepo(id:7){description}}")}`)
  await expectText(editor(page)).toContain("githubRepo(id:7)")
  await run(page)
  await expectText(result(page)).toContain(JSON.stringify(MARKUP))
  expect(await result(page).locator("script, img").count()).toBe(0)
})
