import type { Page } from "playwright-core"
import { expect, test, vi } from "vitest"
import { serve } from "../support/repodex.ts"
import { TOKENS } from "../support/tokens.ts"
import { expectText, MARKUP, newPage } from "./support/browser.ts"

const [server, withTokens] = await Promise.all([serve({}, ["--demo"]), serve(TOKENS, ["--demo"])])

const openGraphiql = async (search = "") => {
  // The editor draws only the lines in view, so the window is tall enough for a whole result.
  const page = await newPage([server.url], { viewport: { width: 1600, height: 3000 } })
  await page.goto(`${server.url}/graphql${search}`)
  return page
}
const editor = (page: Page) => page.locator(".graphiql-query-editor .view-lines")
const result = (page: Page) => page.locator(".result-window .view-lines")
const run = (page: Page) => page.getByRole("button", { name: /^Execute query/ }).click()
const tabs = (page: Page) => page.locator(".graphiql-tab-button")
const stored = (page: Page, key: string) =>
  expect.poll(() => page.evaluate((key) => localStorage.getItem(key), key))

const TABS = {
  Search: /"totalCount": [1-9].*"languages": \[ \{ "value"/,
  Viewer: /"canWrite": true/,
  Packages: /"name": ".*log4j.*"version": "/,
  WhoUses: /"manifestPath": ".*"email": "/,
  Findings: /"severity": ".*"fullName": "/,
  Neglected: /"url": "https:/,
  Board: /"state": "(UP|WARNING|DOWN)"/,
  Live: /"serviceEventRecorded": \{ "serviceName": "/,
  SaveRepo: /"fullName": "example\/hello-repodex"/,
}
const TITLES = Object.keys(TABS).join(" ")

test("GraphiQL opens with tabs that run as they stand, and keeps them for the next visit", async () => {
  const page = await openGraphiql()
  await expectText(tabs(page)).toBe(TITLES)
  for (const [name, answer] of Object.entries(TABS)) {
    await page.locator(".graphiql-tab-button", { hasText: name }).click()
    await expectText(editor(page)).toMatch(new RegExp(`(query|mutation|subscription) ${name}`))
    // GraphiQL learns a tab's operation a moment after showing it, about when it puts it in the URL.
    if (name !== "Search") await expect.poll(() => page.url()).toContain(`+${name}`)
    await vi.waitFor(
      async () => {
        await run(page)
        await expectText(result(page)).toMatch(
          new RegExp(`${answer.source}|Cannot infer operation`),
        )
        expect(await result(page).innerText()).not.toMatch(/Cannot\sinfer/)
      },
      { timeout: 30_000, interval: 500 },
    )
    await expectText(result(page)).toMatch(answer)
    await expectText(result(page)).not.toContain(`"errors"`)
  }

  await stored(page, "graphiql:tabState").toContain(`"activeTabIndex":8`)
  await page.goto(`${server.url}/graphql`)
  await expectText(editor(page)).toContain("mutation SaveRepo")
  await expectText(tabs(page)).toBe(TITLES)
})

test("a visitor who only looked finds the examples again, but not one that they closed", async () => {
  const page = await openGraphiql()
  await expectText(editor(page)).toContain("query Search")
  await page.goto(`${server.url}/graphql`)
  await expectText(editor(page)).toContain("query Search")
  await expectText(tabs(page)).toBe(TITLES)

  await page.locator(".graphiql-tab-active").getByRole("button", { name: "Close Tab" }).click()
  await stored(page, "graphiql:tabState").not.toContain("query Search")
  await page.goto(`${server.url}/graphql`)
  await expectText(editor(page)).toContain("query Viewer")
  await expectText(tabs(page)).toBe(TITLES.replace("Search ", ""))
})

test("a visitor from an earlier release keeps their tabs, and gets the examples that they lack", async () => {
  const tab = (title: string, query: string | null, variables: string | null = null) => ({
    id: title,
    title,
    query,
    variables,
    headers: null,
    operationName: null,
    response: null,
  })
  const own = [
    tab("Search", "query Search { edited: __typename }"),
    tab("Mine", "query Mine($id: Long!) { githubRepo(id: $id) { name } }", '{ "id": 404 }'),
    tab("<untitled>", null),
  ]
  const value = JSON.stringify({ activeTabIndex: 2, tabs: own })
  const origins = [{ origin: server.url, localStorage: [{ name: "graphiql:tabState", value }] }]
  const page = await newPage([server.url], { storageState: { cookies: [], origins } })
  await page.goto(`${server.url}/graphql`)

  await expectText(tabs(page)).toBe(TITLES.replace("Search", "Search Mine"))
  await expectText(editor(page)).toContain("edited: __typename")
  await tabs(page).getByText("Mine").click()
  await expect.poll(() => page.url()).toContain("+Mine")
  await run(page)
  await expectText(result(page)).toContain(`"githubRepo": null`)
})

test("a token is sent as the Viewer tab says, and is still there on the next visit", async () => {
  const { url } = withTokens
  const page = await newPage([url])
  await page.goto(`${url}/graphql`)
  await tabs(page).getByText("Viewer").click()
  await expect.poll(() => page.url()).toContain("+Viewer")
  await run(page)
  await expectText(result(page)).toContain(`"canRead": false`)

  const [headers] = /\{ "Authorization".*\}/.exec(new URL(page.url()).searchParams.get("query"))
  await page.getByRole("button", { name: "Headers" }).click()
  await page.locator(".graphiql-editor-tool .view-lines:visible").click()
  await page.keyboard.insertText(headers.replace("YOUR-TOKEN", TOKENS.REPODEX_READ_TOKEN))
  await stored(page, "graphiql:tabState").toContain(TOKENS.REPODEX_READ_TOKEN)
  await page.goto(`${url}/graphql`)
  await expectText(editor(page)).toContain("query Viewer")
  await expectText(tabs(page)).toBe(TITLES)
  await run(page)
  await expectText(result(page)).toContain(`"canRead": true`)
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
