import type { Page } from "playwright-core"
import { afterAll, expect, test } from "vitest"
import { serve } from "../support/repodex.ts"
import { expectFocus, expectText, MARKUP, newPage } from "./support/browser.ts"
import { startExample } from "./support/example.ts"

const server = await serve({ REPODEX_DATA_DIR: "example-page" })
const example = await startExample({ REPODEX_URL: server.url })
afterAll(example.stop)

const repo = (id: number, fullName: string, more: object) => {
  const [owner, name] = fullName.split("/")
  const at = "2024-01-01T00:00:00Z"
  const stargazersCount = 1000 - id
  return { id, owner, name, fullName, stargazersCount, createdAt: at, updatedAt: at, ...more }
}
const LONG_WORD = "w".repeat(200)
const REPOS = [
  repo(1, "acme/billing", { language: "Go", topics: ["money"], description: "Sends invoices" }),
  repo(2, "acme/ledger", { language: "Rust", topics: ["money"] }),
  repo(3, "acme/markup", { language: "Go", description: MARKUP }),
  repo(4, `${LONG_WORD}/${LONG_WORD}`, { description: LONG_WORD, topics: [LONG_WORD] }),
  ...Array.from({ length: 46 }, (_, n) => repo(n + 5, `tools/tool-${n}`, { language: "C" })),
]

const report = (repoId: number, serviceName: string, minute: number, status: object) =>
  server.data(
    `mutation ($input: ServiceEventInput!) { recordServiceEvent(input: $input) { id } }`,
    {
      input: {
        repoId,
        serviceName,
        status,
        hostName: "host-1",
        owningTeamName: "payments",
        timestamp: `2024-01-01T00:0${minute}:00Z`,
      },
    },
  )
const UP = { up: { upTimeSeconds: 1, numberOfProcesses: 1 } }

await server.data(
  `mutation ($repos: [GitHubRepoInput!]!) {
    saveGitHubRepos(inputs: $repos) { id }
    saveTeam(input: { slug: "payments", name: "Payments", repoIds: [1],
      members: [{ name: "Pay desk", email: "pay@example.com" }] }) { id }
    saveDependencySnapshot(input: { repoId: 1, manifests: [{ path: "go.mod",
      dependencies: [{ ecosystem: "golang", name: "example.com/pdf", version: "1.2.3" }] }] }) { scannedAt }
  }`,
  { repos: REPOS },
)
await report(1, "invoicer", 1, UP)
await report(4, LONG_WORD, 1, { warning: { message: LONG_WORD } })

const blankPage = (options = {}) => newPage([example.url, server.url], options)
const openPage = async (options = {}) => {
  const page = await blankPage(options)
  await page.goto(example.url)
  await expectText(page.getByRole("status")).toBe("50 REPOS")
  return page
}
const names = (page: Page) => page.getByRole("article").getByRole("heading")
const button = (page: Page, name: string) => page.getByRole("button", { name })
const section = (page: Page, name: string) => page.getByRole("region", { name })
const subscription = (page: Page) =>
  page.waitForResponse((response) => response.headers()["content-type"] === "text/event-stream")
const operation = (name: string) => (url: URL) => url.searchParams.get("operationName") === name

test("searching narrows the list, its total and the facet counts", async () => {
  const page = await openPage()
  await expectText(page.getByRole("group", { name: "Language" })).toBe("LANGUAGE C 46 Go 2 Rust 1")
  await page.getByRole("searchbox").fill("invoice")
  await expectText(names(page)).toBe("acme/billing")
  await expectText(page.getByRole("status")).toBe("1 REPO")
  await expectText(page.getByRole("group", { name: "Language" })).toBe("LANGUAGE Go 1")
})

test("a second language widens the list, and a topic narrows it", async () => {
  const page = await openPage()
  await page.getByRole("checkbox", { name: "Go" }).check()
  await expectText(names(page)).toBe("acme/billing acme/markup")
  await page.getByRole("checkbox", { name: "Rust" }).check()
  await expectText(names(page)).toBe("acme/billing acme/ledger acme/markup")
  await page.getByRole("checkbox", { name: "money" }).check()
  await expectText(names(page)).toBe("acme/billing acme/ledger")
})

test("scrolling loads page after page, with each repo once and in order", async () => {
  const page = await openPage()
  for (const count of [20, 40, 50]) {
    await expect.poll(() => names(page).count()).toBe(count)
    await names(page).last().scrollIntoViewIfNeeded()
  }
  expect(await names(page).allInnerTexts()).toEqual(REPOS.map(({ fullName }) => fullName))
})

test("by keyboard, the panel takes the focus and Escape gives it back", async () => {
  const page = await openPage()
  await page.keyboard.press("Tab")
  await page.keyboard.type("billing")
  await expectText(page.getByRole("status")).toBe("1 REPO")
  await expectText(names(page)).toBe("acme/billing")
  // Past one language, one owner and one topic.
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key)

  await expectFocus(button(page, "Close"))
  await expectText(section(page, "Owners")).toContain("Payments Pay desk")
  await expectText(section(page, "Dependencies")).toContain(
    "go.mod 1 package example.com/pdf 1.2.3",
  )
  await expectText(section(page, "Health")).toMatch(/invoicer on host-1 .* Up$/)

  await page.keyboard.press("Escape")
  await expectFocus(button(page, "acme/billing"))
  expect(await page.getByRole("dialog").count()).toBe(0)
})

test("health follows this repo's events, and not late ones or another repo's", async () => {
  const page = await openPage()
  await Promise.all([subscription(page), button(page, "acme/ledger").click()])
  const health = section(page, "Health")
  await expectText(health).toContain("No service has reported.")

  await report(2, "books", 2, UP)
  await expectText(health).toMatch(/books on host-1 .* Up$/)
  await report(2, "books", 4, { down: true })
  await report(2, "books", 3, UP)
  await report(5, "elsewhere", 5, UP)
  await report(2, "audit", 5, { warning: { message: "Slow disk" } })
  await expectText(health).toMatch(/books on host-1 .* Down audit .* Slow disk Warning$/)
  expect(await health.getByRole("listitem").count()).toBe(2)
  await expectText(health).toMatch(/^HEALTH LIVE/)
})

test("health says when its subscription is lost, and reconnects", async () => {
  const page = await openPage()
  await page.route(example.api, (route) => route.abort())
  await button(page, "tools/tool-9").click()
  await expectText(page.getByRole("alert")).toContain("Live updates have stopped.")
  await report(14, "missed", 1, UP)

  await page.unrouteAll()
  await Promise.all([subscription(page), button(page, "Reconnect").click()])
  await report(14, "next", 2, UP)
  await expectText(section(page, "Health")).toMatch(/^HEALTH LIVE missed .* next /)
})

test("the form shows each refusal at the field that it names, then saves", async () => {
  const page = await openPage()
  await button(page, "tools/tool-1").first().click()
  const expectRefusal = async (label: string, message: string) => {
    await button(page, "Add team").click()
    const input = page.getByLabel(label)
    await expectFocus(input.and(page.locator("[aria-invalid=true]")))
    const description = page.locator(`[id="${await input.getAttribute("aria-describedby")}"]`)
    await expectText(description).toContain(message)
    expect(await page.getByRole("alert").count()).toBe(1)
  }

  await page.getByLabel("Slug").fill("payments")
  await expectRefusal("Team name", "name")
  await page.getByLabel("Team name").fill("Toolsmiths")
  await expectRefusal("Slug", "Another team already has the slug payments")

  await page.getByLabel("Slug").fill("toolsmiths")
  await page.keyboard.press("Enter")
  await expectText(section(page, "Owners").getByRole("listitem")).toBe("Toolsmiths")
  expect(await page.getByRole("alert").count()).toBe(0)
  expect(await server.data(`{ githubRepo(id: 6) { teams { slug } } }`)).toEqual({
    githubRepo: { teams: [{ slug: "toolsmiths" }] },
  })
})

test("a search without matches says so, and offers a way back", async () => {
  const page = await openPage()
  await page.getByRole("checkbox", { name: "Go" }).check()
  await page.getByRole("searchbox").fill("nothing-like-this")
  await expectText(page.getByRole("main")).toContain("No repos match")
  expect(await page.getByRole("checkbox", { name: "Go" }).isChecked()).toBe(true)
  await button(page, "Clear search and filters").click()
  await expectText(page.getByRole("status")).toBe("50 REPOS")
})

test("the page shows that it is loading, then that the server is away, and recovers", async () => {
  const page = await blankPage()
  const outage = Promise.withResolvers()
  await page.route(`${example.api}*`, (route) => outage.promise.then(() => route.abort()))
  await page.goto(example.url)
  await page.getByRole("progressbar", { name: "Loading" }).waitFor()

  outage.resolve(undefined)
  await expectText(page.getByRole("alert")).toContain("The server did not answer.")
  await page.unrouteAll()
  await button(page, "Try again").click()
  await expectText(names(page).first()).toBe("acme/billing")
})

test("a later page that fails keeps the earlier ones, and can be tried again", async () => {
  const page = await openPage()
  await expect.poll(() => names(page).count()).toBe(20)
  await page.route(operation("Repos"), (route) => route.abort())
  await names(page).last().scrollIntoViewIfNeeded()
  await page.getByRole("alert").waitFor()
  expect(await names(page).count()).toBe(20)
  await page.unrouteAll()
  await button(page, "Try again").click()
  await expect.poll(() => names(page).count()).toBe(40)
})

test("nothing overflows at 375 px, even with very long words", async () => {
  const page = await openPage({ viewport: { width: 375, height: 700 } })
  const overflow = (selector: string) =>
    page.locator(selector).evaluate((element) => element.scrollWidth - element.clientWidth)
  await button(page, LONG_WORD).waitFor()
  expect(await overflow("html")).toBe(0)
  await button(page, LONG_WORD).click()
  await expectText(section(page, "Health")).toContain("Warning")
  expect(await overflow("dialog")).toBe(0)
  expect(await overflow("[aria-label=Health]")).toBe(0)
})

test("a description with markup is shown as text", async () => {
  const page = await openPage()
  await expectText(page.getByRole("article").nth(2)).toContain(MARKUP)
  await button(page, "acme/markup").click()
  await expectText(page.getByRole("dialog")).toContain(MARKUP)
  expect(await page.locator("#root script, #root img").count()).toBe(0)
})
