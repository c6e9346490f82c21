import { Schema } from "effect"
import type { TeamNotice } from "../../../domain/teams/team-change.ts"
import { type Channel, channel } from "../query/channel.ts"

export const teamChannel: Channel<TeamNotice> = channel(
  "repodex_teams",
  Schema.Struct({
    kind: Schema.Literals(["SAVED", "DELETED", "RESET"]),
    id: Schema.NullOr(Schema.BigIntFromString.pipe(Schema.brand("TeamId"))),
  }),
)
