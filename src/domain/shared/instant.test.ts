import { expect, it } from "@effect/vitest"
import { Result } from "effect"
import fc from "fast-check"
import { forAll, instantText } from "../../../test/support/properties.ts"
import { formatInstant, parseInstant } from "./instant.ts"

const parse = (text: string) => Result.getOrNull(parseInstant("at", text))

it("loses no microsecond between formatting and parsing", () =>
  forAll(instantText, (instant) => expect(parse(formatInstant(instant))).toBe(instant)))

it("reads the same moment from any offset", () =>
  forAll(
    fc.tuple(
      instantText.filter((text) => text > "0002" && text < "9999"),
      fc.integer({ min: -1439, max: 1439 }),
    ),
    ([instant, minutes]) => {
      const local = new Date(
        Date.parse(`${instant.slice(0, 19)}Z`) + minutes * 60_000,
      ).toISOString()
      const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)
      expect(
        parse(`${local.slice(0, 19)}${instant.slice(19, 26)}${minutes < 0 ? "-" : "+"}${offset}`),
      ).toBe(instant)
    },
  ))

it.each([
  ["2024-05-01T12:00:00Z", "2024-05-01T12:00:00Z"],
  ["2024-05-01t12:00:00.5z", "2024-05-01T12:00:00.500Z"],
  ["2024-05-01 12:00:00.123456789+02:00", "2024-05-01T10:00:00.123456Z"],
  ["2016-12-31T23:59:60Z", "2017-01-01T00:00:00Z"],
  ["2000-02-29T00:00:00-00:00", "2000-02-29T00:00:00Z"],
])("reads %s as %s", (text, utc) => expect(formatInstant(parse(text))).toBe(utc))

it.each([
  "",
  "yesterday",
  "2024-05-01",
  "2024-05-01T12:00:00",
  "2023-02-29T00:00:00Z",
  "1900-02-29T00:00:00Z",
  "2024-13-01T00:00:00Z",
  "2024-05-01T24:00:00Z",
  "2024-05-01T12:00:00+24:00",
  "0000-01-01T00:00:00Z",
  "0001-01-01T00:00:00+01:00",
  "9999-12-31T23:59:59-01:00",
])("refuses %j", (text) => expect(parse(text)).toBeNull())
