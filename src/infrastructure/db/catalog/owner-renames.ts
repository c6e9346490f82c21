import { getTableColumns } from "drizzle-orm"
import { Effect, Layer } from "effect"
import { OwnerRenameLog } from "../../../domain/catalog/owner-rename.ts"
import { Database } from "../query/database.ts"
import { fetching, saving } from "../query/failures.ts"
import { ownerRenames } from "./tables.ts"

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
