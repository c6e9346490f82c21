// Fails if `npm run generate` would change anything.
// Files are compared, not git's state, so the check also holds in a tree with uncommitted work.
import { execSync } from "node:child_process"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"

const GENERATED = ["drizzle", "src/presentation/graphql/generated"]

const readGenerated = (): Map<string, string> =>
  new Map(
    GENERATED.flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [path, readFileSync(path, "utf8")]),
  )

const before = readGenerated()
const output = execSync("npm run --silent generate", { encoding: "utf8", stdio: "pipe" })
const after = [...readGenerated()]
const outdated = after.filter(([path, text]) => before.get(path) !== text)

for (const [path] of outdated) console.error(`Was out of date, and is now regenerated: ${path}`)
// drizzle-kit exits with 0 even when it fails, so its verdict is read from what it prints.
const migrationsAreCurrent = output.includes("No schema changes")
if (!migrationsAreCurrent) console.error(output)

process.exitCode = outdated.length === 0 && migrationsAreCurrent ? 0 : 1
