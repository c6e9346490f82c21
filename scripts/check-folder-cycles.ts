// Reads dependency-cruiser's JSON report, and fails if folders import each other, however indirectly.
// Its own rule for folders misses a cycle between a folder and one inside it.
import { dirname } from "node:path"
import { json } from "node:stream/consumers"
import type { ICruiseResult } from "dependency-cruiser"

const { modules } = (await json(process.stdin)) as ICruiseResult

/** For each folder, the folders that it imports, each with one import as an example. */
const imports = new Map<string, Map<string, string>>()
for (const { source, dependencies } of modules) {
  const folder = dirname(source)
  const targets = imports.get(folder) ?? new Map<string, string>()
  imports.set(folder, targets)
  for (const { resolved } of dependencies) {
    if (dirname(resolved) !== folder) targets.set(dirname(resolved), `${source} → ${resolved}`)
  }
}

const visited = new Set<string>()
const visit = (folder: string, path: readonly { folder: string; example: string }[]): void => {
  const start = path.findIndex((step) => step.folder === folder)
  if (start !== -1) {
    const examples = path.slice(start).map(({ example }) => `\n  ${example}`)
    console.error(`error no-folder-cycles: ${folder}${examples.join("")}`)
    process.exitCode = 1
  } else if (!visited.has(folder)) {
    visited.add(folder)
    for (const [next, example] of imports.get(folder) ?? []) {
      visit(next, [...path, { folder, example }])
    }
  }
}
for (const folder of imports.keys()) visit(folder, [])
