import { type Brand, Clock, Effect, Result } from "effect"
import { invalid, type Parsed } from "./parsed.ts"

/**
 * A moment from year 1 to 9999, exact to the microsecond, which `Date` is not. Always spelled
 * `2024-05-01T12:00:00.000000Z`, so `<` and `===` compare instants correctly.
 */
export type Instant = Brand.Branded<string, "Instant">

const RFC_3339 =
  /^(\d{4})-(\d\d)-(\d\d)[Tt ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.(\d+))?([Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/

/** Reads RFC 3339. Digits past the microsecond are dropped; a leap second becomes the next one. */
export const parseInstant = (field: string, raw: string): Parsed<Instant> => {
  const [, year, month, day, , , second, fraction = "", offset] = RFC_3339.exec(raw) ?? []
  if (offset === undefined || !isCalendarDay(Number(year), Number(month), Number(day))) {
    const shown = JSON.stringify(raw.slice(0, 64))
    return invalid(field, `must be an RFC 3339 instant like 2024-05-01T12:00:00Z, but was ${shown}`)
  }
  const local = `${raw.slice(0, 10)}T${raw.slice(11, 19)}`
  const utc = offset.length === 1 && second !== "60" ? local : shiftToUtc(local, offset)
  return /^(?!0000)\d{4}-/.test(utc)
    ? Result.succeed(`${utc}.${fraction.slice(0, 6).padEnd(6, "0")}Z` as Instant)
    : invalid(field, `must lie in the years 1 to 9999, but was ${raw.slice(0, 64)}`)
}

/** RFC 3339 in UTC with no, three or six decimals: the fewest that lose nothing. */
export const formatInstant = (instant: Instant): string => {
  if (instant.endsWith(".000000Z")) return `${instant.slice(0, 19)}Z`
  return instant.endsWith("000Z") ? `${instant.slice(0, 23)}Z` : instant
}

export const instantFromMillis = (epochMillis: number): Instant =>
  `${new Date(epochMillis).toISOString().slice(0, 23)}000Z` as Instant

export const currentInstant: Effect.Effect<Instant> = Effect.map(
  Clock.currentTimeMillis,
  instantFromMillis,
)

export const latestOf = (first: Instant, ...others: readonly (Instant | null)[]): Instant =>
  others.reduce<Instant>((latest, each) => (each !== null && each > latest ? each : latest), first)

const isCalendarDay = (year: number, month: number, day: number): boolean => {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const monthLengths = [31, isLeapYear ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
  return day >= 1 && day <= (monthLengths[month - 1] ?? 0)
}

const shiftToUtc = (local: string, offset: string): string => {
  const minuteStart = Date.parse(`${local.slice(0, 16)}:00${offset.toUpperCase()}`)
  return new Date(minuteStart + Number(local.slice(17)) * 1000).toISOString().slice(0, -5)
}
