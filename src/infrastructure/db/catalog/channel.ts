import { Schema } from "effect"
import type { RepoNotice } from "../../../domain/catalog/repo-change.ts"
import { type Channel, channel } from "../query/channel.ts"

const Kind = Schema.NullOr(Schema.Literals(["SAVED", "DELETED", "RESET"]))

/**
 * Release 0.1 may share the database during an upgrade. It cannot read a notice of a bulk write,
 * and so resets its subscribers. It announces its own bulk writes with an empty payload, which does
 * not tell whether public repos changed, and so is a gap for everyone here.
 */
export const repoChannel: Channel<RepoNotice> = channel(
  "repodex_repos",
  Schema.Struct({
    kind: Kind,
    publicKind: Kind,
    id: Schema.NullOr(Schema.BigIntFromString.pipe(Schema.brand("RepoId"))),
  }),
)
