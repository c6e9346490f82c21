import { Result } from "effect"

const NUMERIC_DAY = /^\s*(\d\d?)([/.-])(\d\d?)\2(\d{4})(?!\d)/

/** What a file's dates have shown of how it writes one like 03/04/2024. */
export class DayOrder {
  #hasDayFirst = false
  #hasMonthFirst = false

  observe(raw: unknown): void {
    const match = typeof raw === "string" ? NUMERIC_DAY.exec(raw) : null
    if (!match) return
    const [first, second] = [Number(match[1]), Number(match[3])]
    this.#hasDayFirst ||= first > 12 && second <= 12
    this.#hasMonthFirst ||= second > 12 && first <= 12
  }

  /** Undefined if neither the two numbers nor the file's other dates tell. */
  isDayFirst(first: number, second: number): boolean | undefined {
    if (first > 12 || first === second) return true
    if (second > 12) return false
    return this.#hasDayFirst === this.#hasMonthFirst ? undefined : this.#hasDayFirst
  }
}

const EXPECTED = "must be a date like 2024-05-01 or 2024-05-01 12:00:00"
const RFC_3339_UTC = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/
/** How Go, and so `gh`, prints a date that is not set. */
const ZERO_TIME = "0001-01-01T00:00:00Z"

/** Respells a date as RFC 3339, for the domain to check. One without a zone is in UTC. */
export const readDate = (
  raw: unknown,
  { isExport, dayOrder }: { readonly isExport: boolean; readonly dayOrder: DayOrder },
): Result.Result<string | null, string> => {
  if (typeof raw !== "string" && typeof raw !== "number") return Result.fail(EXPECTED)
  const text = String(raw).trim()
  if (text === ZERO_TIME && !isExport) return Result.succeed(null)
  if (RFC_3339_UTC.test(text)) return Result.succeed(text)

  const millis = epochMillis(text)
  if (millis !== undefined) return Result.succeed(new Date(millis).toISOString())
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    return Result.fail(`is a spreadsheet's day number. It ${EXPECTED}`)
  }
  return Result.flatMap(readDay(text, dayOrder), ({ year, month, day, rest }) =>
    Result.map(readTime(rest), (time) => `${year}-${pad(month)}-${pad(day)}T${time}`),
  )
}

/** Seconds and milliseconds differ in length at any time since 1973. */
const epochMillis = (text: string): number | undefined => {
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return Math.round(Number(text) * 1000)
  const millis = /^(?:\/Date\()?(\d{12,13})(?:\.0+|\)\/)?$/.exec(text)?.[1]
  return millis === undefined ? undefined : Number(millis)
}

type Day = Record<"year" | "month" | "day" | "rest", string>

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ")
const UNAMBIGUOUS_DAYS = [
  /^(?<year>\d{4})([/.-])(?<month>\d\d?)\2(?<day>\d\d?)(?<rest>.*)$/,
  /^(?<year>20\d\d)(?<month>\d\d)(?<day>\d\d)(?<rest>T.*|)$/,
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})(?<rest>.*)$/,
  /^(?:\w+day,? |\w{3}, )?(?<day>\d\d?)[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})(?<rest>.*)$/i,
  /^(?:\w+day,? |\w{3},? )?(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})(?<rest>.*)$/i,
]

const readDay = (text: string, order: DayOrder): Result.Result<Day, string> => {
  for (const pattern of UNAMBIGUOUS_DAYS) {
    const day = pattern.exec(text)?.groups as Day | undefined
    if (!day) continue
    const month = Number(day.month) || MONTHS.indexOf(day.month.slice(0, 3).toLowerCase()) + 1
    return month > 0 ? Result.succeed({ ...day, month: String(month) }) : Result.fail(EXPECTED)
  }

  const [written, first = "", , second = "", year = ""] = NUMERIC_DAY.exec(text) ?? []
  if (written === undefined) {
    const hasShortYear = /^\d\d?[/.-]\w+[/.-]\d\d\b/.test(text)
    return Result.fail(
      hasShortYear ? `is ambiguous with a two-digit year. It ${EXPECTED}` : EXPECTED,
    )
  }
  const isDayFirst = order.isDayFirst(Number(first), Number(second))
  if (isDayFirst === undefined) {
    return Result.fail(`is ambiguous: either the day or the month may come first. It ${EXPECTED}`)
  }
  const [day, month] = isDayFirst ? [first, second] : [second, first]
  return Result.succeed({ year, month, day, rest: text.slice(written.length) })
}

const TIME =
  /^(?:(?:T|,?\s+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?)?\s*(?:Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?(?: UTC)?)?$/i

const readTime = (text: string): Result.Result<string, string> => {
  const match = TIME.exec(text)
  if (!match) return Result.fail(`${EXPECTED}, in UTC or with an offset like +02:00`)
  const [, hour = "0", minute = "00", second = "00", fraction, half, zoneHour, zoneMinute] = match
  const hourOfDay = half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : hour
  const zone = zoneHour ? `${zoneHour}:${zoneMinute ?? "00"}` : "Z"
  return Result.succeed(
    `${pad(hourOfDay)}:${minute}:${second}${fraction ? `.${fraction}` : ""}${zone}`,
  )
}

const pad = (part: string | number): string => String(part).padStart(2, "0")
