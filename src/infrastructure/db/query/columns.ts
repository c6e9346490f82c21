import type { $Type, NotNull } from "drizzle-orm"
import {
  bigint,
  customType,
  type PgBigInt64BuilderInitial,
  type PgTextBuilderInitial,
  text,
} from "drizzle-orm/pg-core"
import type { Instant } from "../../../domain/shared/instant.ts"

/** A 64-bit id that carries its brand. */
export const bigintId = <Id extends bigint>(
  name: string,
): $Type<PgBigInt64BuilderInitial<string>, Id> => bigint(name, { mode: "bigint" }).$type<Id>()

/** A `timestamptz` that keeps its microseconds. Both drivers run their sessions in UTC. */
export const instant = customType<{ data: Instant; driverData: string }>({
  dataType: () => "timestamp with time zone",
  fromDriver: instantFromPostgres,
})

type TextList = NotNull<
  $Type<ReturnType<PgTextBuilderInitial<string, [string, ...string[]]>["array"]>, readonly string[]>
>

export const textList = (name: string): TextList =>
  text(name).array().$type<readonly string[]>().notNull()

/** Text that sorts by code point, whatever the database's locale. */
export const sortKey = customType<{ data: string }>({ dataType: () => 'text COLLATE "C"' })

/** Reads `2024-05-01 12:00:00+00` and `2024-05-01 12:00:00.25+00`. */
function instantFromPostgres(raw: string): Instant {
  if (!raw.endsWith("+00")) throw new Error("Expected the database session to run in UTC")
  const micros = raw.slice(20, -3).padEnd(6, "0")
  return `${raw.slice(0, 10)}T${raw.slice(11, 19)}.${micros}Z` as Instant
}
