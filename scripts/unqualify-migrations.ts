// Drizzle Kit writes `"public".` before types and the tables that foreign keys refer to, and an installation
// may live in any schema.
import { readFileSync, writeFileSync } from "node:fs"
import { globSync } from "tinyglobby"

for (const path of globSync("drizzle/*.sql")) {
  const text = readFileSync(path, "utf8")
  if (text.includes('"public".')) writeFileSync(path, text.replaceAll('"public".', ""))
}
