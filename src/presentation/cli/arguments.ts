import { InvalidArgumentError } from "commander"
import { Duration } from "effect"

/** Collects repeats, of which Commander would silently keep the last. */
export const addLogin = (text: string, earlier: readonly string[] = []): readonly string[] => {
  if (/^\w[\w.-]*$/.test(text)) return [...earlier, text]
  throw new InvalidArgumentError("Expected a name on GitHub, such as octocat.")
}

const SECONDS_IN: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 }
const MAX_PAUSE_SECONDS = 7 * 86_400

export const parsePause = (text: string): Duration.Duration => {
  const [, amount, unit = ""] = /^(\d+)([smhd])$/.exec(text) ?? []
  const seconds = Number(amount) * (SECONDS_IN[unit] ?? 0)
  if (seconds >= 1 && seconds <= MAX_PAUSE_SECONDS) return Duration.seconds(seconds)
  throw new InvalidArgumentError("Expected a pause from 1s to 7d, such as 30m.")
}
