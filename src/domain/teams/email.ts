import { type Brand, Result } from "effect"
import { invalid, type Parsed } from "../shared/parsed.ts"
import { parseName } from "../shared/text.ts"

/** An address is kept as it was spelled, and compared without regard to letter case. */
export type Email = Brand.Branded<string, "Email">

/** The longest address that SMTP can carry. */
export const MAX_EMAIL_LENGTH = 254

const LOCAL_PART = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u
const DOMAIN_LABEL = /^(?!-)[\p{L}\p{M}\p{N}-]+(?<!-)$/u

/** Takes `local@domain` with a dot in the domain. Quoted local parts and IP literals are refused. */
export const parseEmail = (raw: string): Parsed<Email> =>
  Result.flatMap(parseName<Email>("email", raw, MAX_EMAIL_LENGTH), (email) => {
    const [local = [], domain = [], ...rest] = email.split("@").map((side) => side.split("."))
    const isAddress =
      rest.length === 0 &&
      domain.length >= 2 &&
      local.every((part) => LOCAL_PART.test(part)) &&
      domain.every((label) => DOMAIN_LABEL.test(label))
    return isAddress
      ? Result.succeed(email)
      : invalid("email", "must be an address like name@example.com")
  })

/** False for the addresses that GitHub gives users who show none. Mail to them is not delivered. */
export const canBeEmailed = (email: Email): boolean => !/@users\.noreply\./i.test(email)
