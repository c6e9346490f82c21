import { type Optional, parseAll, type Parsed } from "../shared/parsed.ts"
import { parseKey } from "../shared/text.ts"
import { MAX_EMAIL_LENGTH } from "./email.ts"
import { TEAM_LIMITS } from "./team.ts"

export interface MemberFilterInput {
  readonly name?: Optional<string>
  readonly email?: Optional<string>
}

/** Every field that is defined must hold. Both values are case-folded. */
export interface MemberFilter {
  readonly namePart?: string | undefined
  readonly email?: string | undefined
}

export const parseMemberFilter = (input: MemberFilterInput): Parsed<MemberFilter> =>
  parseAll({
    namePart: parseKey("name", input.name, TEAM_LIMITS.text),
    email: parseKey("email", input.email, MAX_EMAIL_LENGTH),
  })
