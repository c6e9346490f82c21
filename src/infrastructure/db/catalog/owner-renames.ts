import { getTableColumns } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { OwnerRenameLog } from "../../../domain/catalog/owner-rename.ts"
import { Database } from "../query/database.ts"
import { runQuery, runWrite } from "../query/run.ts"
import { ownerRenames } from "./tables.ts"

const { position, ...renameColumns } = getTableColumns(ownerRenames)

export const drizzleOwnerRenameLog: Layer.Layer<OwnerRenameLog, never, Database> = Layer.effect(
  OwnerRenameLog,
  Database.useSync(({ drizzle }) =>
    OwnerRenameLog.of({
      all: runQuery(drizzle, (db) => db.select(renameColumns).from(ownerRenames).orderBy(position)),

      append: (rename) =>
        Effect.asVoid(runWrite(drizzle, (db) => db.insert(ownerRenames).values(rename))),
    }),
  ),
)
