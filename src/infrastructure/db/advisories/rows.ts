import { getTableColumns } from "drizzle-orm"
import type { AdvisoryRecord, RecordHead } from "../../../domain/advisories/advisory-record.ts"
import type { Advisory } from "../../../domain/advisories/advisory.ts"
import type { AdvisedPackage } from "../../../domain/advisories/matching.ts"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { advisories, advisoryIds, affectedPackages, records } from "./tables.ts"

const { key: advisoryKey, ...ownAdvisoryColumns } = getTableColumns(advisories)
const { key: recordKey, ...ownRecordColumns } = getTableColumns(records)

export const advisoryColumns = ownAdvisoryColumns satisfies Record<keyof Advisory, unknown>

export const recordColumns = ownRecordColumns satisfies Record<keyof RecordHead, unknown>

export const advisedPackageColumns = {
  advisoryKey: advisoryIds.advisoryKey,
  ecosystem: affectedPackages.ecosystem,
  name: affectedPackages.name,
  versions: affectedPackages.versions,
  ranges: affectedPackages.ranges,
} satisfies Record<keyof AdvisedPackage, unknown>

export const toRecordRow = ({
  affected,
  ...head
}: AdvisoryRecord): typeof records.$inferSelect => ({
  ...head,
  key: foldCase(head.id),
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

export const toAdvisoryRow = (advisory: Advisory): typeof advisories.$inferSelect => ({
  ...advisory,
  key: foldCase(advisory.id),
})

export const toIdRows = ({ id, ids }: Advisory): (typeof advisoryIds.$inferSelect)[] =>
  ids.map((each) => ({ key: foldCase(each), advisoryKey: foldCase(id) }))
