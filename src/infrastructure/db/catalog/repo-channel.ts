import { Schema } from "effect"
import type { RepoNotice } from "../../../domain/catalog/repo-change.ts"
import { type Channel, channel } from "../channel.ts"

const Kind = Schema.Literals(["SAVED", "DELETED"])

export const repoChannel: Channel<RepoNotice> = channel(
  "repodex_repos",
  Schema.Struct({
    kind: Kind,
    publicKind: Schema.NullOr(Kind),
    id: Schema.BigIntFromString.pipe(Schema.brand("RepoId")),
  }),
)
