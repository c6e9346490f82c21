import { stringify } from "csv-stringify/sync"
import type { Repo } from "../../domain/catalog/repo.ts"
import { type RepoJson, repoToJson } from "../shared/repo-json.ts"

interface ExportFormat {
  readonly opening: string
  readonly formatBatch: (repos: readonly Repo[]) => string
}

const CSV_COLUMNS = [
  "id",
  "owner",
  "name",
  "fullName",
  "description",
  "language",
  "stargazersCount",
  "forksCount",
  "isPrivate",
  "createdAt",
  "updatedAt",
  "topics",
  "license",
  "homepage",
  "defaultBranch",
  "openIssuesCount",
  "isArchived",
  "isFork",
  "pushedAt",
  "goneAt",
] as const satisfies readonly (keyof RepoJson)[]

export const EXPORT_FORMATS = {
  ndjson: {
    opening: "",
    formatBatch: (repos) => repos.map((repo) => `${JSON.stringify(repoToJson(repo))}\n`).join(""),
  },
  csv: {
    // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
    opening: `\uFEFF${CSV_COLUMNS.join(",")}\r\n`,
    formatBatch: (repos) =>
      stringify(
        repos.map(repoToJson).map((json) => CSV_COLUMNS.map((column) => toCell(json[column]))),
        {
          record_delimiter: "\r\n",
          // Some spreadsheets split at these too, which could bare a formula in mid-cell.
          quoted_match: /[\r\n;\t]/,
        },
      ),
  },
} satisfies Record<string, ExportFormat>

export type ExportFormatName = keyof typeof EXPORT_FORMATS

const toCell = (value: RepoJson[keyof RepoJson]): string => {
  if (value === null) return ""
  return typeof value === "string" ? keepAsText(value) : JSON.stringify(value)
}

/**
 * A leading apostrophe stops a spreadsheet from running a cell as a formula. Text that already
 * looks guarded gets one more, so that import can always take exactly one away.
 */
const keepAsText = (text: string): string => (/^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text)
