import { getTableColumns } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { OwnerRenameLog } from "../../../domain/catalog/owner-rename.ts"
import { Database } from "../database.ts"
import { fetching, saving } from "../failures.ts"
import { ownerRenames } from "./owner-rename-tables.ts"

const { position, ...renameColumns } = getTableColumns(ownerRenames)

export const drizzleOwnerRenameLog: Layer.Layer<OwnerRenameLog, never, Database> = Layer.effect(
  OwnerRenameLog,
  Database.useSync(({ drizzle }) =>
    OwnerRenameLog.of({
      all: fetching(() => drizzle.select(renameColumns).from(ownerRenames).orderBy(position)),

      append: (rename) => Effect.asVoid(saving(() => drizzle.insert(ownerRenames).values(rename))),
    }),
  ),
)
