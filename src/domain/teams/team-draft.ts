import { Result } from "effect"
import { parseRepoId, type RepoId, unknownRepo } from "../catalog/repo.ts"
import { ValidationFailed } from "../shared/errors.ts"
import { parseCount } from "../shared/numbers.ts"
import {
  asField,
  invalid,
  type Optional,
  type Parsed,
  parseList,
  parseOptional,
  refuseRepeats,
  within,
} from "../shared/parsed.ts"
import { foldCase, parseName, parseTextOrNull } from "../shared/text.ts"
import { parseEmail } from "./email.ts"
import {
  type Address,
  parseTeamId,
  parseTeamSlug,
  SlugTaken,
  type Team,
  TEAM_LIMITS,
  type TeamId,
  type TeamMember,
  VersionConflict,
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

interface MemberInput {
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

export type MemberDraft = Omit<TeamMember, "id" | "teamId">

/** A checked `TeamInput`. Undefined members or repos stay as they are. */
export interface TeamDraft extends Pick<Team, "slug" | "name" | "description"> {
  readonly id: TeamId | undefined
  readonly version: number | undefined
  readonly members: readonly MemberDraft[] | undefined
  readonly repoIds: readonly RepoId[] | undefined
}

export const parseTeamDraft = (input: TeamInput): Parsed<TeamDraft> =>
  Result.all({
    id: parseOptional(input.id, (raw) => asField("id", parseTeamId(raw))),
    version: parseOptional(input.version, (raw) =>
      typeof input.id === "bigint" ? parseCount("version", raw) : invalid("version", "needs an id"),
    ),
    slug: parseTeamSlug(input.slug),
    name: parseName("name", input.name, TEAM_LIMITS.text),
    description: parseTextOrNull("description", input.description, TEAM_LIMITS.description),
    members: parseOptional(input.members, (raws) =>
      Result.flatMap(parseList("members", raws, TEAM_LIMITS.members, parseMember), (members) =>
        refuseRepeats("members", members, "email", (member) => foldCase(member.email)),
      ),
    ),
    repoIds: parseOptional(input.repoIds, (raws) =>
      parseList("repoIds", raws, TEAM_LIMITS.repos, (raw) => asField("repoIds", parseRepoId(raw))),
    ),
  })

/** What the store holds that bears on saving a draft. */
export interface TeamFacts {
  /** The version of the team with the draft's id, if there is one. */
  readonly storedVersion: number | undefined
  readonly slugHolder: TeamId | undefined
  /** Those of the draft's repos that are in the catalog. */
  readonly knownRepoIds: ReadonlySet<RepoId>
}

export type TeamRefusal = ValidationFailed | VersionConflict | SlugTaken

/** Why the draft cannot be saved, or undefined if it can. */
export const refusalOf = (draft: TeamDraft, facts: TeamFacts): TeamRefusal | undefined => {
  const { storedVersion, slugHolder, knownRepoIds } = facts
  if (draft.id !== undefined && storedVersion === undefined) {
    return new ValidationFailed({ field: "input.id", message: `Team not found: ${draft.id}` })
  }
  if (draft.version !== undefined && draft.version !== storedVersion) {
    const message = `The team has changed since version ${draft.version}. Read it again.`
    return new VersionConflict({ field: "input.version", message })
  }
  if (slugHolder !== undefined && slugHolder !== draft.id) {
    const message = `Another team already has the slug ${draft.slug}`
    return new SlugTaken({ field: "input.slug", message })
  }
  for (const [index, id] of (draft.repoIds ?? []).entries()) {
    if (!knownRepoIds.has(id)) return unknownRepo(`input.repoIds.${index}`, id)
  }
  return undefined
}

const parseMember = (input: MemberInput): Parsed<MemberDraft> =>
  Result.all({
    name: parseName("name", input.name, TEAM_LIMITS.text),
    email: parseEmail(input.email),
    githubLogin: parseTextOrNull("githubLogin", input.githubLogin, TEAM_LIMITS.text),
    office: input.office ? within("office", parseAddress(input.office)) : Result.succeed(null),
  })

const parseAddress = (input: AddressInput): Parsed<Address> =>
  Result.all({
    street: parseName("street", input.street, TEAM_LIMITS.text),
    city: parseName("city", input.city, TEAM_LIMITS.text),
    state: parseTextOrNull("state", input.state, TEAM_LIMITS.text),
    country: parseTextOrNull("country", input.country, TEAM_LIMITS.text),
  })
