import { stringify } from "csv-stringify/sync"
import { REPO_FIELD_NAMES } from "../../domain/catalog/repo-fields.ts"
import type { Repo } from "../../domain/catalog/repo.ts"
import { fieldToJson, type JsonValue, repoToJson } from "../shared/repo-json.ts"

interface ExportFormat {
  readonly opening: string
  readonly formatBatch: (repos: readonly Repo[]) => string
}

export const EXPORT_FORMATS = {
  ndjson: {
    opening: "",
    formatBatch: (repos) => repos.map((repo) => `${JSON.stringify(repoToJson(repo))}\n`).join(""),
  },
  csv: {
    // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
    opening: `\uFEFF${REPO_FIELD_NAMES.join(",")}\r\n`,
    formatBatch: (repos) =>
      stringify(
        repos.map((repo) => REPO_FIELD_NAMES.map((field) => toCell(fieldToJson(repo, field)))),
        {
          record_delimiter: "\r\n",
          // Some spreadsheets split at these too, which could bare a formula in mid-cell.
          quoted_match: /[\r\n;\t]/,
        },
      ),
  },
} satisfies Record<string, ExportFormat>

export type ExportFormatName = keyof typeof EXPORT_FORMATS

const toCell = (value: JsonValue): string => {
  if (value === null) return ""
  return typeof value === "string" ? keepAsText(value) : JSON.stringify(value)
}

/**
 * A leading apostrophe stops a spreadsheet from running a cell as a formula. Text that already
 * looks guarded gets one more, so that import can always take exactly one away.
 */
const keepAsText = (text: string): string => (/^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text)
