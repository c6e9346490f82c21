import { foldCase } from "../shared/text.ts"

/**
 * OSV's name for each package URL type whose advisories are matched. An operating system's packages
 * are not: their advisories depend on the release and on the source package, which no snapshot has.
 */
export const OSV_ECOSYSTEMS: ReadonlyMap<string, string> = new Map([
  ["cargo", "crates.io"],
  ["composer", "Packagist"],
  ["gem", "RubyGems"],
  ["githubactions", "GitHub Actions"],
  ["golang", "Go"],
  ["hex", "Hex"],
  ["maven", "Maven"],
  ["npm", "npm"],
  ["nuget", "NuGet"],
  ["pub", "Pub"],
  ["pypi", "PyPI"],
  ["swift", "SwiftURL"],
])

const TYPES_BY_OTHER_NAME = new Map([
  ...[...OSV_ECOSYSTEMS].map(([type, name]) => [foldCase(name), type] as const),
  // Syft gives every action the package URL of its repo.
  ["github", "githubactions"],
])

/** The form in which an ecosystem is stored: in lower case, and by its type if it has other names. */
export const canonicalEcosystem = (name: string): string =>
  TYPES_BY_OTHER_NAME.get(foldCase(name)) ?? foldCase(name)
