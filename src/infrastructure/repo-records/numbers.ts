import { Result } from "effect"
import { type Dialect, scalarText, unwrap, type ValueReader } from "./values.ts"

export const readCount: ValueReader<number> = (raw, dialect) => {
  const count = unwrap(raw, "totalCount")
  return typeof count === "number"
    ? Result.succeed(count)
    : Result.map(readDigits(scalarText(count), dialect), Number)
}

/** Reads a number, or one of the node ids that `gh` prints. */
export const readId: ValueReader<bigint> = (raw, dialect) => {
  if (typeof raw === "number") {
    if (Number.isSafeInteger(raw)) return Result.succeed(BigInt(raw))
    return Result.fail("must be a whole number, and in quotes above 2^53, where JSON is rounded")
  }
  const text = scalarText(raw)
  if (!/^[a-z]/i.test(text)) return Result.map(readDigits(text, dialect), BigInt)
  const id = idInNodeId(text)
  return id === undefined
    ? Result.fail("must be a number or the node id of a repo")
    : Result.succeed(id)
}

const PLAIN = /^[+-]?\d{1,30}$/
const GROUPED = /^[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.0+)?|(?:[\s'’]\d{3})+(?:[.,]00?)?)$/
const GROUPED_BY_DOTS = /^[1-9]\d{0,2}(\.\d{3})+(,0+)?$/

/** The digits of a whole number, without what groups them or pads them with decimal zeros. */
const readDigits = (written: string, dialect: Dialect): Result.Result<string, string> => {
  if (PLAIN.test(written)) return Result.succeed(written)
  // An apostrophe or ="…" makes a spreadsheet keep a number as text.
  const text = written.replace(/^'|^="(.*)"$/, "$1")
  if (GROUPED.test(text)) return Result.succeed(text.replace(/\.0+$|(?<=\D\d{3}),00?$|\D/g, ""))
  if (GROUPED_BY_DOTS.test(text)) {
    return dialect.hasDecimalComma || /\..*[.,]/.test(text)
      ? Result.succeed(text.replace(/,0+$|\./g, ""))
      : Result.fail("is ambiguous: a dot may mark decimals or thousands. It must be plain digits")
  }
  const whole = text.replace(/[.,]0+$/, "")
  if (PLAIN.test(whole)) return Result.succeed(whole)
  return Result.fail(
    /^[\d.,]+(e\+?\d+|\s?[km])$/i.test(text)
      ? "was rounded, as a spreadsheet does to long numbers. It must have all its digits"
      : "must be a whole number",
  )
}

/** What precedes the id in MessagePack's `[0, id]`, in hex, by the id's size. */
const PACKED_ID = /^9200(?:([0-7].)|cc(.{2})|cd(.{4})|ce(.{8})|cf(.{16}))$/

const idInNodeId = (nodeId: string): bigint | undefined => {
  if (/^R_[\w-]+$/.test(nodeId)) {
    const packed = PACKED_ID.exec(Buffer.from(nodeId.slice(2), "base64url").toString("hex"))
    return packed ? BigInt(`0x${packed.slice(1).join("")}`) : undefined
  }
  const bytes = Buffer.from(nodeId, "base64")
  const digits = /^010:Repository(\d+)$/.exec(bytes.toString("latin1"))?.[1]
  // A node id that was cut short would still decode, to another repo's id.
  return digits && bytes.toString("base64") === nodeId ? BigInt(digits) : undefined
}
