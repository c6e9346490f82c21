import { Clock, Effect } from "effect"
import { day } from "./catalog/repos.ts"

/** Runs an effect as if it were that `day`. Its pauses still take real time. */
export const onDay = (number: number, effect) =>
  Clock.clockWith((clock) => {
    const currentTimeMillis = { value: Effect.succeed(Date.parse(day(number))) }
    return Effect.provideService(effect, Clock.Clock, Object.create(clock, { currentTimeMillis }))
  })
