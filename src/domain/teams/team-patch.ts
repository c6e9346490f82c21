import { Result } from "effect"
import { parseRepoId, type RepoId } from "../catalog/repo.ts"
import { parseId } from "../shared/numbers.ts"
import {
  asField,
  invalid,
  type Optional,
  parseAll,
  type Parsed,
  parseList,
} from "../shared/parsed.ts"
import { parseName, parseTextOrNull } from "../shared/text.ts"
import {
  type MemberDraft,
  type MemberInput,
  parseMember,
  parseMembers,
  parseRepoIds,
} from "./team-draft.ts"
import { type MemberId, parseTeamSlug, TEAM_LIMITS, type TeamSlug } from "./team.ts"

export interface TeamPatchInput {
  readonly slug?: Optional<string>
  readonly name?: Optional<string>
  readonly description?: Optional<string>
  readonly addRepoIds?: Optional<readonly bigint[]>
  readonly removeRepoIds?: Optional<readonly bigint[]>
  readonly addMembers?: Optional<readonly MemberInput[]>
  readonly removeMemberIds?: Optional<readonly bigint[]>
}

/** A checked `TeamPatchInput`. A field that is undefined stays. */
export interface TeamPatch {
  readonly slug: TeamSlug | undefined
  readonly name: string | undefined
  readonly description: string | null | undefined
  readonly addRepoIds: readonly RepoId[]
  readonly removeRepoIds: readonly RepoId[]
  readonly addMembers: readonly MemberPatch[]
  readonly removeMemberIds: readonly MemberId[]
}

/** Holds only the fields that were given, so that spreading it over a member keeps the others. */
export type MemberPatch = Pick<MemberDraft, "name" | "email"> & Partial<MemberDraft>

export const parseTeamPatch = (input: TeamPatchInput): Parsed<TeamPatch> =>
  parseAll({
    slug: parseRequired("slug", input.slug, parseTeamSlug),
    name: parseRequired("name", input.name, (raw) => parseName("name", raw, TEAM_LIMITS.text)),
    description:
      input.description === undefined
        ? Result.succeed(undefined)
        : parseTextOrNull("description", input.description, TEAM_LIMITS.description),
    addRepoIds: parseRepoIds("addRepoIds", input.addRepoIds ?? []),
    removeRepoIds: parseRemovedRepoIds(input),
    addMembers: parseMembers("addMembers", input.addMembers ?? [], parseMemberPatch),
    removeMemberIds: parseList(
      "removeMemberIds",
      input.removeMemberIds ?? [],
      TEAM_LIMITS.members,
      (raw) => asField("removeMemberIds", parseId<MemberId>("team member", raw)),
    ),
  })

const parseRequired = <A>(
  field: string,
  raw: Optional<string>,
  parse: (raw: string) => Parsed<A>,
): Parsed<A | undefined> => {
  if (raw === undefined) return Result.succeed(undefined)
  return raw === null ? invalid(field, "cannot be cleared") : parse(raw)
}

const parseRemovedRepoIds = (input: TeamPatchInput): Parsed<readonly RepoId[]> => {
  const added = new Set(input.addRepoIds)
  return parseList("removeRepoIds", input.removeRepoIds ?? [], TEAM_LIMITS.repos, (raw) =>
    added.has(raw)
      ? invalid("removeRepoIds", `must not repeat addRepoIds, but both have ${raw}`)
      : asField("removeRepoIds", parseRepoId(raw)),
  )
}

const parseMemberPatch = (input: MemberInput): Parsed<MemberPatch> =>
  Result.map(parseMember(input), ({ githubLogin, office, ...required }) => ({
    ...required,
    ...(input.githubLogin !== undefined && { githubLogin }),
    ...(input.office !== undefined && { office }),
  }))
