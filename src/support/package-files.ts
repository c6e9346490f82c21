import { createRequire } from "node:module"
import { dirname, join } from "node:path"

// Resolving the package by its own name finds the root from the sources and from the bundle alike.
const require = createRequire(import.meta.url)
const manifest = require.resolve("repodex/package.json")

/** The absolute path of a file or folder that ships in the package. */
export const packagePath = (...segments: readonly string[]): string =>
  join(dirname(manifest), ...segments)

export const packageVersion = (require(manifest) as { version: string }).version

export const userAgent = `repodex/${packageVersion}`
