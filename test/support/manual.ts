import { readdirSync, readFileSync } from "node:fs"

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
]

/** A page's fenced code blocks, in order. `lead` is the prose since the block before. */
export const codeBlocks = (page: string) =>
  [
    ...readFileSync(page, "utf8").matchAll(
      /(?<lead>.*?)^ *```(?<language>\w*)[^\n]*\n(?<code>.*?)^ *```$/gmsy,
    ),
  ].map(({ groups }) => groups as { lead: string; language: string; code: string })
