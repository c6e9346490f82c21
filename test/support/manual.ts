import { readdirSync, readFileSync } from "node:fs"

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
  "examples/web/README.md",
]

/** A page's fenced code blocks, in order. `lead` is the prose since the block before. */
export const codeBlocks = (page: string) =>
  [
    ...readFileSync(page, "utf8").matchAll(
      /(?<lead>.*?)^ *```(?<language>\w*)[^\n]*\n(?<code>.*?)^ *```$/gmsy,
    ),
  ].map(({ groups }) => groups as { lead: string; language: string; code: string })

/** A page without its fenced code blocks. */
export const proseOf = (page: string) =>
  readFileSync(page, "utf8").replaceAll(/^ *```.*?^ *```$/gms, "")
