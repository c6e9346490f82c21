import { it } from "vitest"
import type { RepoId } from "../../src/domain/catalog/repo.ts"
import { repos } from "../../src/infrastructure/db/catalog/tables.ts"
import type { Drizzle } from "../../src/infrastructure/db/query/drizzle.ts"
import { sortedList } from "../../src/infrastructure/db/query/list.ts"
import { isAnyKey } from "../../src/infrastructure/db/query/sql.ts"
import {
  type Params,
  statement,
  statementsByShape,
} from "../../src/infrastructure/db/query/statement.ts"

declare const db: Drizzle
declare const ids: readonly RepoId[]

type Ids = Params<{ ids: readonly RepoId[] }>

const byIds = statement({ id: repos.id }, (select, params: Ids) =>
  select.from(repos).where(isAnyKey(repos.id, params.ids)),
)

it("takes exactly the values that a statement declares", () => {
  void byIds(db, { ids })
  // @ts-expect-error The values are missing.
  void byIds(db)
  // @ts-expect-error The name is misspelt.
  void byIds(db, { idz: ids })
  // @ts-expect-error These are no ids of repos.
  void byIds(db, { ids: ["1"] })
})

it("asks for them through shapes and lists too", () => {
  const shaped = statementsByShape(() => byIds)(null)
  const list = sortedList(() => byIds)
  const request = { shape: null, window: { limit: 1 }, isPrepared: true }
  void shaped(db, { ids })
  void list(db, request, { ids })
  // @ts-expect-error A value is missing.
  void shaped(db, {})
  // @ts-expect-error The values are missing.
  void list(db, request)
})

it("builds a statement only from parameters that it declares, and that fit the column", () => {
  // @ts-expect-error No parameter has this name.
  statement({ id: repos.id }, (_, params: Ids) => params.keys)
  // @ts-expect-error The column holds names.
  statement({ id: repos.id }, (_, params: Ids) => isAnyKey(repos.nameKey, params.ids))
})
