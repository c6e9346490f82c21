import { Result } from "effect"
import { parseRepoId, type RepoId } from "../catalog/repo.ts"
import { parseCount } from "../shared/numbers.ts"
import {
  asField,
  invalid,
  type Optional,
  parseAll,
  type Parsed,
  parseDistinctList,
  parseList,
  parseOptional,
  within,
} from "../shared/parsed.ts"
import { foldCase, parseName, parseTextOrNull } from "../shared/text.ts"
import { parseEmail } from "./email.ts"
import {
  type Address,
  parseTeamId,
  parseTeamSlug,
  type Team,
  TEAM_LIMITS,
  type TeamId,
  type TeamMember,
} from "./team.ts"

export interface TeamInput {
  readonly id?: Optional<bigint>
  readonly version?: Optional<number>
  readonly slug: string
  readonly name: string
  readonly description?: Optional<string>
  readonly members?: Optional<readonly MemberInput[]>
  readonly repoIds?: Optional<readonly bigint[]>
}

export interface MemberInput {
  readonly name: string
  readonly email: string
  readonly githubLogin?: Optional<string>
  readonly office?: Optional<AddressInput>
}

interface AddressInput {
  readonly street: string
  readonly city: string
  readonly state?: Optional<string>
  readonly country?: Optional<string>
}

export type MemberDraft = Omit<TeamMember, "id" | "teamId" | "githubUserId">

/** A checked `TeamInput`. Where `members` or `repoIds` is undefined, the stored list stays. */
export interface TeamDraft extends Pick<Team, "slug" | "name" | "description"> {
  readonly id: TeamId | undefined
  readonly version: number | undefined
  readonly members: readonly MemberDraft[] | undefined
  readonly repoIds: readonly RepoId[] | undefined
}

export const parseTeamDraft = (input: TeamInput): Parsed<TeamDraft> =>
  parseAll({
    id: parseOptional(input.id, (raw) => asField("id", parseTeamId(raw))),
    version: parseOptional(input.version, (raw) =>
      typeof input.id === "bigint" ? parseCount("version", raw) : invalid("version", "needs an id"),
    ),
    slug: parseTeamSlug(input.slug),
    name: parseName("name", input.name, TEAM_LIMITS.text),
    description: parseTextOrNull("description", input.description, TEAM_LIMITS.description),
    members: parseOptional(input.members, (raws) => parseMembers("members", raws, parseMember)),
    repoIds: parseOptional(input.repoIds, (raws) => parseRepoIds("repoIds", raws)),
  })

export const parseMembers = <Member>(
  field: string,
  raws: readonly MemberInput[],
  parse: (input: MemberInput) => Parsed<Member>,
): Parsed<readonly Member[]> =>
  parseDistinctList(field, raws, TEAM_LIMITS.members, parse, "email", foldCase)

export const parseRepoIds = (field: string, raws: readonly bigint[]): Parsed<readonly RepoId[]> =>
  parseList(field, raws, TEAM_LIMITS.repos, (raw) => asField(field, parseRepoId(raw)))

export const parseMember = (input: MemberInput): Parsed<MemberDraft> =>
  parseAll({
    name: parseName("name", input.name, TEAM_LIMITS.text),
    email: parseEmail(input.email),
    githubLogin: parseTextOrNull("githubLogin", input.githubLogin, TEAM_LIMITS.text),
    office: input.office ? within("office", parseAddress(input.office)) : Result.succeed(null),
  })

const parseAddress = (input: AddressInput): Parsed<Address> =>
  parseAll({
    street: parseName("street", input.street, TEAM_LIMITS.text),
    city: parseName("city", input.city, TEAM_LIMITS.text),
    state: parseTextOrNull("state", input.state, TEAM_LIMITS.text),
    country: parseTextOrNull("country", input.country, TEAM_LIMITS.text),
  })
