import { expect, it } from "vitest"
import { repoUrl } from "./repo-url.ts"

it("keeps an odd name within the path", () =>
  expect(repoUrl("https://github.com", "acme/a b?#")).toBe("https://github.com/acme/a%20b%3F%23"))
