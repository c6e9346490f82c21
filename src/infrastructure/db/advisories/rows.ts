import { getTableColumns } from "drizzle-orm"
import { keysOf, type RecordGroup } from "../../../domain/advisories/advisory-grouping.ts"
import {
  type AdvisoryRecord,
  headOf,
  type RecordHead,
} from "../../../domain/advisories/advisory-record.ts"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { type advisoryIds, type affectedPackages, records } from "./tables.ts"

const { key, isIncomplete, ...ownRecordColumns } = getTableColumns(records)

export const recordColumns = ownRecordColumns satisfies Record<keyof RecordHead, unknown>

export const toRecordRow = (record: AdvisoryRecord): typeof records.$inferSelect => ({
  ...headOf(record),
  key: foldCase(record.id),
  isIncomplete: false,
})

export const toPackageRows = ({
  id,
  affected,
  isWithdrawn,
}: AdvisoryRecord): (typeof affectedPackages.$inferSelect)[] =>
  (isWithdrawn ? [] : affected).map((each, position) => ({
    ...each,
    recordKey: foldCase(id),
    position,
    nameKey: packageKey(each.name, each.ecosystem),
  }))

export const toIdRows = (group: RecordGroup): (typeof advisoryIds.$inferSelect)[] =>
  [...new Set(group.records.flatMap(keysOf))].map((id) => ({ key: id, groupKey: group.key }))
