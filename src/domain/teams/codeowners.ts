/** The places of a CODEOWNERS file. Only the first that exists counts. */
export const CODEOWNERS_PATHS = [".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS"] as const

/** `/*` is not among them: it covers only the files in the root. */
const EVERY_FILE = new Set(["*", "**", "/**", "**/*", "/**/*", "**/**", "/**/**"])

/**
 * The owners of a whole repo: those of the last rule that covers every file, even if it has none.
 * Without such a rule, every team that the file names.
 */
export const ownersInCodeowners = (text: string): string[] => {
  const rules = text.split(/\r\n?|\n/).map(parseRule)
  const owners =
    rules.findLast(({ pattern }) => EVERY_FILE.has(pattern))?.owners ??
    rules.flatMap((rule) => rule.owners).filter((owner) => /^@[^/]+\/./.test(owner))
  return [...new Set(owners)]
}

const parseRule = (line: string): { pattern: string; owners: string[] } => {
  // A backslash keeps a space in a path. A `#` begins a comment, except within the path.
  const [, pattern = "", owners = ""] = /^\s*(?!#)((?:\\.|\S)*)([^#]*)/.exec(line) ?? []
  return { pattern, owners: pattern === "" ? [] : (owners.match(/\S+/g) ?? []) }
}
