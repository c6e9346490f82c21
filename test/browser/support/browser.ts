import { type BrowserContextOptions, chromium, type Locator } from "playwright-core"
import { afterAll, expect, onTestFinished } from "vitest"

/** Runs, if it is ever taken for markup, code whose error fails the test. */
export const MARKUP = `<script>throw 1</script><img src=x onerror="throw 2">`

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium",
  // A browser tells a server less about a page that is neither on HTTPS nor on localhost.
  args: ["--host-resolver-rules=MAP catalog.test 127.0.0.1"],
})
afterAll(() => browser.close())

/**
 * A blank page that can reach only the origins of these URLs. The test fails if the page asks for
 * any other, or leaves an error uncaught.
 */
export const newPage = async (urls: readonly string[], options: BrowserContextOptions = {}) => {
  const origins = urls.map((url) => new URL(url).origin)
  const faults: string[] = []
  const context = await browser.newContext({ locale: "en-US", ...options })
  context.setDefaultTimeout(20_000)
  await context.route(
    (url) => !origins.includes(url.origin),
    (route) => {
      faults.push(`Asked for ${route.request().url()}`)
      return route.abort()
    },
  )
  context.on("weberror", (event) => faults.push(`Uncaught: ${event.error().message}`))
  onTestFinished(async () => {
    await context.close()
    expect(faults).toEqual([])
  })
  return context.newPage()
}

/** Retries its matcher until the element's visible text, with plain single spaces, meets it. */
export const expectText = (locator: Locator) =>
  expect.poll(async () => (await locator.allInnerTexts()).join(" ").replace(/\s+/g, " ").trim())

export const expectFocus = (locator: Locator) =>
  expect.poll(() => locator.evaluate((element) => element.matches(":focus"))).toBe(true)
