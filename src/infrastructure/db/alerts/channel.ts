import { Schema } from "effect"
import { type Channel, channel } from "../query/channel.ts"

/** Says only that there are new events. */
export const alertChannel: Channel<true> = channel("repodex_alerts", Schema.Literal(true))
