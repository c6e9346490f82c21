import { sql } from "drizzle-orm"
import { repos } from "../catalog/tables.ts"
import { Computed } from "../query/fields.ts"
import { isAnyKey } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { manifests } from "./tables.ts"

const uses = sql`${manifests} cross join unnest(${manifests.ecosystems}) as ecosystem`
const ecosystem = new Computed(sql`ecosystem`, String)
const BY_NAME = sql`ecosystem collate "C"`

export const ecosystemsInUse = statement(
  { ecosystem, repoCount: new Computed(sql`count(distinct ${manifests.repoId})`, Number) },
  (select) =>
    select
      .from(
        sql`${uses} join ${repos} on ${repos.id} = ${manifests.repoId} and ${repos.goneAt} is null`,
      )
      .groupBy(sql`ecosystem`)
      .orderBy(BY_NAME),
)

export const ecosystemsByRepoIds = statement({ key: manifests.repoId, item: ecosystem }, (select) =>
  select
    .from(uses)
    .where(isAnyKey(manifests.repoId))
    .groupBy(manifests.repoId, sql`ecosystem`)
    .orderBy(BY_NAME),
)
