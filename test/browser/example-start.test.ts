import { expect, onTestFinished, test } from "vitest"
import { expectText, newPage } from "./support/browser.ts"
import { startExample } from "./support/example.ts"

test("one command serves the page on a demo catalog, and one interrupt ends both", async () => {
  const { url, api, stop } = await startExample()
  onTestFinished(async () => void (await stop()))
  const page = await newPage([url, api])
  await page.goto(url)
  await expectText(page.getByRole("status")).toMatch(/^[1-9][\d,]+ repos$/i)
  await page.close()

  expect(await stop()).toEqual([0, null])
  await expect(fetch(url)).rejects.toThrow("fetch failed")
  await expect(fetch(api)).rejects.toThrow("fetch failed")
})
