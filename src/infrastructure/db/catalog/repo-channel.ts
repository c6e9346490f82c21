import { Schema } from "effect"
import type { RepoNotice } from "../../../domain/catalog/repo-change.ts"
import { type Channel, channel } from "../channel.ts"

export const repoChannel: Channel<RepoNotice> = channel(
  "repodex_repos",
  Schema.Struct({
    kind: Schema.Literals(["SAVED", "DELETED"]),
    id: Schema.BigIntFromString.pipe(Schema.brand("RepoId")),
  }),
)
