import { Result } from "effect"
import { expect, it } from "vitest"
import { parseEcosystemFilter } from "../packages/package-filter.ts"
import { parseDependency } from "./dependency.ts"

const parsed = (input) => Result.getOrThrow(parseDependency({ name: "saw", ...input }))

it.each([
  ["github.com/acme/Kit.git/kit", "github.com/acme/Kit"],
  ["github.com/acme/swift-kit/SwiftKit", "github.com/acme/swift-kit"],
  ["github.com/kit/kit", "github.com/kit/kit"],
  ["https://ci@git.example.com/acme/Kit.git/", "git.example.com/acme/Kit"],
  ["git@git.example.com:acme/Kit.git", "git.example.com/acme/Kit"],
  ["git.example.com/acme/tools/Kit/kit", "git.example.com/acme/tools/Kit"],
  ["git.example.com/acme/tools/Kit", "git.example.com/acme/tools/Kit"],
  ["git.example.com/kit/kit", "git.example.com/kit/kit"],
  [".git", ".git"],
])("names the Swift package %s as %s, however often it is parsed", (given, name) => {
  const once = parsed({ ecosystem: "SwiftURL", name: given })
  expect(once.name).toBe(name)
  expect(parsed(once)).toEqual(once)
})

it("takes github for the ecosystem of actions, in saves and in filters", () => {
  expect(parsed({ ecosystem: "GitHub" }).ecosystem).toBe("githubactions")
  expect(parseEcosystemFilter("github")).toEqual(Result.succeed("githubactions"))
})

it.each([
  ["0.0.0-use.local", false],
  ["workspace:*", false],
  ["file:../saw", false],
  ["git+ssh://git.example.com/saw.git", false],
  [`https://git.example.com/saw/tar.gz/${"1a".repeat(20)}`, false],
  ["https://mirror.example.com/saw-1.0.0.tgz", true],
  ["0.0.0", true],
  [null, true],
])("tells from npm's version %s whether it is the registry's", (version, isFromRegistry) => {
  expect(parsed({ ecosystem: "npm", version })).toMatchObject({ isFromRegistry })
})
