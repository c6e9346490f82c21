import type { BrowserContextOptions, Locator, Page } from "playwright-core"
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest"
import { restRepo } from "../support/catalog/repos.ts"
import { deferred } from "../support/deferred.ts"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { startIdentityProvider } from "../support/identity-provider.ts"
import { RECORD_EVENTS } from "../support/monitoring/events.ts"
import { graphqlClient, repodex, serve } from "../support/repodex.ts"
import { AS, TOKENS } from "../support/tokens.ts"
import { expectFocus, expectText, MARKUP, newPage } from "./support/browser.ts"
import { serveExample } from "./support/example.ts"
import * as catalog from "./support/portal-catalog.ts"

const { DOWN, event, LONG_WORD, UP, warning } = catalog
const { REPODEX_READ_TOKEN: READER, REPODEX_WRITE_TOKEN: WRITER } = TOKENS
const DATABASE = { REPODEX_DATA_DIR: "example-page" }

const provider = await startIdentityProvider()
const server = await serve({ ...DATABASE, ...TOKENS, ...provider.env })
const { data } = graphqlClient(server.url, AS.writer)
const example = await serveExample(`${server.url}/graphql`)
afterAll(() => {
  example.stop()
  provider.close()
})

const record = (...inputs: object[]) => data(RECORD_EVENTS, { inputs })
const retire = (name: string) =>
  data("mutation ($name: String!) { retireService(serviceName: $name) }", { name })

/** A blank page in a tab that holds this token. Anything that its code warns of fails the test. */
const blankPage = async (token: string | null, options?: BrowserContextOptions) => {
  const page = await newPage([example.url, server.url], options)
  const warnings: string[] = []
  page.on("console", (message) => {
    const isFault = ["warning", "error"].includes(message.type())
    // Chromium itself logs each refused or aborted request.
    if (isFault && !message.text().startsWith("Failed to load")) warnings.push(message.text())
  })
  onTestFinished(() => void expect(warnings).toEqual([]))
  if (token) await page.addInitScript((it) => sessionStorage.setItem("repodex-token", it), token)
  return page
}
const visit = (page: Page, path: string) => page.goto(new URL(path, example.url).href)
const open = async (path: string, token: string | null, options?: BrowserContextOptions) => {
  const page = await blankPage(token, options)
  await visit(page, path)
  return page
}

/** Goes to a path as Back would, which spares loading the page again. */
const jump = (page: Page, path: string) =>
  page.evaluate((path) => {
    history.pushState(null, "", path)
    dispatchEvent(new PopStateEvent("popstate"))
  }, path)

const main = (page: Page) => page.getByRole("main")
const names = (page: Page) => page.getByRole("heading", { level: 3 })
const total = (page: Page) => page.getByRole("status")
const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true })
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true })
const section = (page: Page, name: string) => page.getByRole("region", { name })
const facet = (page: Page, name: string) => page.getByRole("group", { name, exact: true })
const row = (page: Page, hasText: string) => page.getByRole("listitem").filter({ hasText }).first()
const query = (page: Page) => new URL(page.url()).search

const signIn = async (page: Page, token: string) => {
  await page.getByLabel("Token").fill(token)
  await page.keyboard.press("Enter")
}

const tabTo = async (page: Page, target: Locator) => {
  await target.waitFor()
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press("Tab")
    if (await target.evaluate((element) => element.matches(":focus-visible"))) return
  }
  throw new Error(`Tab does not reach ${target}`)
}

describe("on an empty catalog", () => {
  test("each screen says what is missing", async () => {
    const page = await open("/", READER)
    await expectText(main(page)).toContain("There are no repos to show")
    for (const [path, text] of Object.entries({
      "/teams": "There are no teams yet",
      "/packages": "No dependencies are on record",
      "/advisories": "No known advisory matches a repo",
      "/status": "No service has reported",
      "/sync": "Nothing has been synced",
      "/repos/1": "The catalog has no such repo",
      "/teams/payments": "The catalog has no such team",
      "/packages/npm/left-pad": "No repo uses this package",
      "/advisories/MADEUP-1": "The catalog has no such advisory",
      "/nowhere": "There is no such page",
    })) {
      await jump(page, path)
      await expectText(main(page)).toContain(text)
    }
  })
})

describe("on a filled catalog", () => {
  /** Each screen's path, with its title. */
  const SCREENS = Object.entries({
    "/teams": "Teams",
    "/": "Repos",
    "/repos/4": `${LONG_WORD}/${LONG_WORD}`,
    [`/teams/${LONG_WORD}`]: LONG_WORD,
    "/packages": "Packages",
    "/packages/npm/left-pad": "left-pad",
    "/advisories": "Advisories",
    [`/packages/npm/${LONG_WORD}`]: LONG_WORD,
    "/advisories/MADEUP-1": "MADEUP-1",
    "/status": "Status",
    "/sync": "Sync",
  })

  beforeAll(async () => {
    const save = (field: string, type: string, input: object) =>
      data(`mutation ($input: ${type}!) { ${field}(input: $input) { nodeId } }`, { input })
    await Promise.all(catalog.REPOS.map((it) => save("saveGitHubRepo", "GitHubRepoInput", it)))
    for (const team of catalog.TEAMS) await save("saveTeam", "TeamInput", team)
    for (const snapshot of catalog.SNAPSHOTS) {
      await save("saveDependencySnapshot", "DependencySnapshotInput", snapshot)
    }
    await record(...catalog.EVENTS)
    await repodex(["import-advisories", "-"], DATABASE, JSON.stringify(catalog.ADVISORY))
  })

  test("each screen takes one query, and fits a phone even with very long words", async () => {
    const page = await open("/nowhere", WRITER, { viewport: { width: 360, height: 700 } })
    await expectText(main(page)).toContain("There is no such page")
    const operations: string[] = []
    page.on("request", (request) => {
      const { searchParams } = new URL(request.url())
      const name = searchParams.get("operationName") ?? request.postDataJSON()?.operationName
      if (name && name !== "Events") operations.push(name)
    })

    for (const [path, title] of SCREENS) {
      await jump(page, path)
      await expect.poll(() => page.title()).toBe(`${title} · Repodex`)
      await page.locator("[aria-busy=false]").waitFor()
      const overflow = await page.locator("html").evaluate((it) => it.scrollWidth - it.clientWidth)
      expect({ path, overflow, queries: operations.splice(0).length }).toEqual({
        path,
        overflow: 0,
        queries: 1,
      })
    }
  })

  test("repos show their team, health and findings, and are filtered by them", async () => {
    const page = await open("/", READER)
    await expectText(row(page, "billing")).toMatch(/Payments Health Down Findings High 1 found$/)
    await expectText(row(page, "ledger")).toMatch(/No services Findings 0 found; deb not checked$/)
    await expectText(row(page, "markup")).toMatch(/No team .* 1 found, of which 1 unsure$/)
    await expectText(row(page, "tool-0")).toMatch(/Findings Not scanned$/)
    await expectText(row(page, "markup")).toContain(MARKUP)
    await expectText(facet(page, "Health")).toBe("Health Down 1 Warning 1 Up 0")
    await expectText(facet(page, "Findings")).toContain("Critical 0 High or worse 3 Any finding 3")
    await expectText(facet(page, "Topic")).toMatch(/Show more$/)
    await facet(page, "Topic").getByRole("link", { name: "Show more" }).click()
    await expect.poll(() => facet(page, "Topic").getByRole("checkbox").count()).toBeGreaterThan(6)

    await page.getByRole("checkbox", { name: "payments" }).check()
    await expectText(names(page)).toBe("acme/billing acme/ledger")
    await page.getByRole("checkbox", { name: "Down" }).check()
    await expectText(names(page)).toBe("acme/billing")
    await page.getByRole("checkbox", { name: "No team" }).check()
    await link(page, "Clear the search and filters").click()
    await page.getByRole("radio", { name: "High or worse" }).check()
    await page.getByRole("checkbox", { name: "No team" }).check()
    await expectText(names(page)).toBe("acme/markup")
  })

  test("the URL holds the search, the filters and the page", async () => {
    const page = await open("/?language=C&page=2", READER)
    await expectText(names(page)).toBe("tools/tool-20")
    await page.getByRole("checkbox", { name: "Go" }).check()
    await expectText(total(page)).toBe("23 repos")
    await page.getByRole("searchbox").fill("invoice")
    await expectText(names(page)).toBe("acme/billing")
    await expectText(facet(page, "Language")).toBe("Language Go 1 C")
    expect(query(page)).toBe("?language=C&language=Go&search=invoice")

    await page.goBack()
    await expectText(total(page)).toBe("23 repos")
    expect(await page.getByRole("searchbox").inputValue()).toBe("")
    await page.goBack()
    await expectText(names(page)).toBe("tools/tool-20")
    expect(await page.getByRole("checkbox", { name: "Go" }).isChecked()).toBe(false)
    await page.goForward()
    await page.goForward()
    await page.reload()
    await expectText(names(page)).toBe("acme/billing")
    expect(await page.getByRole("searchbox").inputValue()).toBe("invoice")

    await jump(page, "/?page=9&health=nonsense")
    await link(page, "Last page").click()
    await expectText(main(page)).toMatch(/tool-20 .* Previous Page 2 of 2$/)
  })

  test("a token opens what it may, a wrong one is told so, and none enters the URL", async () => {
    const page = await open("/", null)
    await expectText(total(page)).toBe("24 repos")
    await expectText(page.getByRole("note")).toContain("need a token")
    await jump(page, "/repos/2")
    await expectText(main(page)).toContain("This needs a token that may read")

    await signIn(page, "wrong")
    await expectText(main(page)).toContain("The server refused this token")
    await signIn(page, READER)
    await expectText(section(page, "Owners")).toBe("Owners Payments set in Repodex Pay desk")
    await page.reload()
    await expectText(page.getByRole("heading", { level: 1 })).toBe("acme/ledger")
    expect(page.url()).toBe(`${example.url}repos/2`)

    await link(page, "Repos").click()
    await expectText(total(page)).toBe("25 repos")
    expect(await link(page, "My teams' repos").count()).toBe(0)
    await button(page, "Sign out").click()
    await expectText(total(page)).toBe("24 repos")

    await signIn(page, await provider.sign({ scope: "repodex:read", email: "pay@example.com" }))
    await link(page, "My teams' repos").click()
    await expectText(names(page)).toBe("acme/billing acme/ledger")
    expect(query(page)).toBe("?team=payments")
  })

  test("by keyboard alone, a writer signs in, finds a repo and gives it to a team", async () => {
    const page = await open("/", null)
    const enter = async (target: Locator, text = "") => {
      await tabTo(page, target)
      await page.keyboard.type(text)
      await page.keyboard.press("Enter")
    }
    await enter(page.getByLabel("Token"), WRITER)
    await expectText(total(page)).toBe("25 repos")
    await enter(page.getByRole("searchbox"), "tool-7")
    await expectText(names(page)).toBe("tools/tool-7")
    await enter(link(page, "tools/tool-7"))
    await expectFocus(main(page))

    await enter(page.getByLabel("Team's slug"), "payment")
    await expectText(page.getByRole("alert")).toBe("No team has the slug payment")
    await page.keyboard.type("s")
    await enter(button(page, "Give to team"))
    await expectText(row(page, "Payments")).toContain("Pay desk")
    expect(await data(`{ team(slug: "payments") { repos { totalCount } } }`)).toEqual({
      team: { repos: { totalCount: 3 } },
    })

    await page.keyboard.press("Shift+Tab")
    await page.keyboard.press("Shift+Tab")
    await expectFocus(button(page, "Remove Payments"))
    await page.keyboard.press("Enter")
    await expectText(section(page, "Owners")).toContain("No team owns this repo.")
  })

  test("the form for a new team shows each refusal at its field, then saves", async () => {
    const page = await open("/repos/6", WRITER)
    const [name, slug] = ["Name", "Slug"].map((it) => page.getByLabel(it, { exact: true }))
    const refused = () =>
      page.locator("[aria-invalid=true]").evaluateAll((inputs) => inputs.map((it) => it.name))
    await page.getByText("Give to a new team").click()
    await button(page, "Create team").click()
    await expect.poll(refused).toEqual(["input.name", "input.slug"])

    await name.fill("Toolsmiths")
    await slug.fill("payments")
    await slug.press("Enter")
    await expectText(page.getByRole("alert")).toBe("Another team already has the slug payments")
    expect(await refused()).toEqual(["input.slug"])

    await slug.fill("toolsmiths")
    await slug.press("Enter")
    await link(page, "Toolsmiths").click()
    await expectText(names(page)).toBe("tools/tool-1")
  })

  test("a team leads to its repos, and a repo to its dependencies", async () => {
    const page = await open("/teams", READER)
    await expectText(row(page, "Payments")).toBe("Payments 2 repos 1 finding in scanned repos Down")
    // The cache then holds a part of the team's query, which must not pass for its answer.
    await link(page, "Advisories").click()
    await page.getByRole("note").waitFor()
    await page.goBack()
    const answer = deferred()
    await page.route(`${example.api}*`, (route) => answer.promise.then(() => route.continue()))
    await link(page, "Payments").click()
    await page.getByRole("progressbar").waitFor()
    answer.resolve(undefined)

    await expectText(section(page, "Findings")).toContain("MADEUP-1 in acme/billing")
    await expectText(section(page, "Services in trouble")).toMatch(/1 service invoicer Down$/)
    await expectText(section(page, "Repos")).toContain("2 repos")

    await link(page, "acme/billing").first().click()
    await expectText(section(page, "Dependencies")).toContain("left-pad 1.0.0 @acme/pdf 3.0.0")
    await link(page, "@acme/pdf").click()
    await page.reload()
    await expectText(section(page, "Versions in use")).toContain("3.0.0 1 repo")

    await jump(page, "/repos/4")
    await page.getByText("102 packages").click()
    await expectText(section(page, "Dependencies")).toContain("The first 100 of 102 are shown.")
  })

  test("a package's bars are as long as its versions are used, and lead to the users", async () => {
    const page = await open("/packages", READER)
    await page.getByRole("searchbox").fill("pad")
    await expectText(page.getByRole("listitem")).toBe("left-pad npm 4 repos, 3 versions")
    await link(page, "left-pad").click()
    const chart = section(page, "Versions in use")
    await expectText(chart).toContain("2.0.0 1 repo 1.0.0 2 repos Unknown 1 repo")
    const widths = await chart.locator(".bar").evaluateAll((all) => all.map((it) => it.clientWidth))
    expect(widths[0] / widths[1]).toBeCloseTo(0.5, 1)

    await link(page, "2.0.0").click()
    await expectText(section(page, "Who may use 2.0.0")).toContain("acme/ledger image Payments")
    await expectText(section(page, "Who may use 2.0.0")).not.toContain("acme/billing")
  })

  test("an advisory leads to who must fix it, and admits what is not known", async () => {
    const page = await open("/advisories?severity=CRITICAL", READER)
    await expectText(page.getByRole("note")).toContain("deb (1 repo, not supported)")
    await link(page, "Clear the search and filters").click()
    await expectText(page.getByRole("listitem")).toBe("MADEUP-1 in 3 repos Pads on the right High")
    await link(page, "MADEUP-1").click()
    await expectText(row(page, "billing")).toBe(
      "acme/billing left-pad 1.0.0 in package.json Fixed in 2.0.0 Payments Pay desk",
    )
    await expectText(row(page, "markup")).toMatch(/Unsure if this version is affected No team$/)
    expect(await link(page, "Pay desk").getAttribute("href")).toBe("mailto:pay@example.com")
  })

  test("the board follows services that appear, change and are retired", async () => {
    const page = await blankPage(WRITER)
    await page.clock.install()
    await record(event("job-a", UP, 1))
    await visit(page, "/status?search=job")
    await expectText(main(page)).toMatch(/^Status Live .* job-a Up/)

    // While the clock stands nothing is fetched again, so this is the cache's doing.
    await page.clock.pauseAt(Date.now() + 10_000)
    await record(event("job-a", warning("Slow disk"), 3))
    await expectText(row(page, "job-a")).toMatch(/^job-a Warning host-1 Slow disk/)
    await page.clock.resume()

    await record(event("job-b", DOWN, 2), event("job-a", UP, 2))
    await expectText(names(page)).toBe("job-b job-a")
    await expectText(facet(page, "State")).toBe("State Down 1 Warning 1 Up 0")
    await page.getByRole("checkbox", { name: "Down" }).check()
    await expectText(names(page)).toBe("job-b")
    await record(event("job-b", UP, 4), event("job-a", DOWN, 4))
    await expectText(names(page)).toBe("job-a")

    page.on("dialog", (dialog) => dialog.accept())
    await button(page, "Retire job-a").click()
    await expectText(main(page)).toContain("Nothing matches")
    await page.getByRole("checkbox", { name: "Down" }).uncheck()
    await expectText(names(page)).toBe("job-b")

    await retire("job-b")
    await expect
      .poll(() => page.clock.fastForward(30_000).then(() => total(page).innerText()))
      .toBe("0 services")
  })

  test("the board says when its stream is lost, then resubscribes and catches up", async () => {
    const page = await blankPage(READER)
    // Lets the test cut the stream that is open, which a route cannot.
    await page.addInitScript(() => {
      const { fetch } = window
      window.fetch = async (...request) => {
        const response = await fetch(...request)
        const cut = new TransformStream({
          start: (stream) => addEventListener("offline", () => stream.error(new TypeError("Cut"))),
        })
        return new Response(response.body.pipeThrough(cut), response)
      }
    })
    await record(event("cron-a", UP, 1))
    await visit(page, "/status?search=cron")
    await expectText(names(page)).toBe("cron-a")
    expect(await page.getByRole("button", { name: "Retire" }).count()).toBe(0)
    await record(event("cron-a", warning("Late"), 2))
    await expectText(facet(page, "State")).toBe("State Down 0 Warning 1 Up 0")

    await page.context().setOffline(true)
    await expectText(main(page)).toContain("Not live. Reconnecting…")
    await record(event("cron-a", DOWN, 3), event("cron-missed", UP, 3))
    await page.context().setOffline(false)
    await expectText(main(page)).toMatch(/^Status Live .* cron-a Down .* cron-missed Up/)
    await record(event("cron-missed", DOWN, 4))
    await expectText(row(page, "cron-missed")).toMatch(/^cron-missed Down/)

    // A query that fails leaves the board as it was.
    const isQuery = ({ searchParams }: URL) => searchParams.get("operationName") === "Board"
    await page.route(isQuery, (route) => route.abort())
    await record(event("cron-a", UP, 5))
    await expectText(main(page)).toMatch(/The server did not answer.* cron-missed Down/)
    await page.unrouteAll()

    const setHidden = (value: boolean) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true })
        document.dispatchEvent(new Event("visibilitychange"))
      }, value)
    await Promise.all([
      page.waitForEvent("requestfailed", (request) => request.method() === "POST"),
      setHidden(true),
    ])
    await record(event("cron-hidden", DOWN, 5))
    await setHidden(false)
    await expectText(row(page, "cron-hidden")).toMatch(/^cron-hidden Down/)
  })

  test("a repo's health follows its own events", async () => {
    const page = await open("/repos/9", READER)
    await expectText(section(page, "Health")).toContain("No service has reported")
    await record(event("other", UP, 1, { repoId: 10 }), event("books", UP, 1, { repoId: 9 }))
    await expectText(section(page, "Health")).toMatch(/1 instance books on host-1 .* Up$/)
  })

  test("a screen shows that it is loading, then that the server is away, and recovers", async () => {
    const page = await blankPage(READER)
    const expectOutage = async (start: () => Promise<unknown>) => {
      const outage = deferred()
      await page.route(`${example.api}*`, (route) => outage.promise.then(() => route.abort()))
      await start()
      await page.getByRole("progressbar", { name: "Loading" }).waitFor()
      outage.resolve(undefined)
      await expectText(page.getByRole("alert")).toContain("The server did not answer.")
      await page.unrouteAll()
      await button(page, "Try again").click()
    }
    await expectOutage(() => visit(page, "/"))
    await expectText(names(page).first()).toBe("acme/billing")
    await expectOutage(() => link(page, "Packages").click())
    await expectText(names(page).first()).toBe("left-pad npm")

    await jump(page, "/repos/not-a-number")
    await expectText(page.getByRole("alert")).toContain("Long")
  })

  test("the sync screen shows each source's success, warnings and problem", async () => {
    const github = await startGitHub([restRepo(100)])
    github.contents = { 100: { files: { CODEOWNERS: "* @acme/nobody" } } }
    github.lacks = ["members"]
    const env = { ...DATABASE, GITHUB_API_URL: github.url, GITHUB_TOKEN: TOKEN }
    const page = await open("/sync", READER)
    await expectText(main(page)).toContain("Nothing has been synced")
    await repodex(["sync", "--org", "acme", "--teams"], env)

    await button(page, "Refresh").click()
    await expectText(row(page, "repos of acme")).toMatch(/Last success: .*\d.* Synced$/)
    await expectText(row(page, "teams of acme")).toMatch(/Permission to grant: Members.* Failing$/)
    await row(page, "owners of acme").getByText("1 warning").click()
    await expectText(row(page, "owners of acme")).toContain("@acme/nobody is no known team")
  })
})
