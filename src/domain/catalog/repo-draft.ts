import { Result, Struct } from "effect"
import { NameTaken } from "../shared/errors.ts"
import { parseInstant } from "../shared/instant.ts"
import { asField, type OnePer, parseAll, type Parsed } from "../shared/parsed.ts"
import { foldCase } from "../shared/text.ts"
import { hiddenAt, latestStoredDate, privacyOf, withPrivacy } from "./privacy.ts"
import { REPO_FIELDS } from "./repo-fields.ts"
import {
  DETAIL_FIELDS,
  EMPTY_DETAILS,
  parseRepoPatch,
  type RepoPatch,
  type RepoPatchInput,
} from "./repo-patch.ts"
import type { RepoWorkingSet } from "./repo-working-set.ts"
import {
  parseRepoFullName,
  parseRepoId,
  parseRepoName,
  parseRepoOwner,
  type Repo,
  type RepoId,
} from "./repo.ts"

/** What a client sends to save a repo. */
export interface RepoInput extends RepoPatchInput {
  readonly id: bigint
  readonly owner: string
  readonly name: string
  readonly fullName: string
  readonly createdAt: string
  readonly updatedAt: string
}

/** A checked `RepoInput`. Unlike a record from GitHub, it overwrites whatever its id holds. */
export interface RepoDraft extends Pick<
  Repo,
  "id" | "owner" | "name" | "fullName" | "createdAt" | "updatedAt"
> {
  readonly patch: RepoPatch
}

export const parseRepoDraft = (input: RepoInput): Parsed<RepoDraft> =>
  parseAll({
    id: asField("id", parseRepoId(input.id)),
    owner: parseRepoOwner(input.owner),
    name: parseRepoName(input.name),
    fullName: parseRepoFullName(input.fullName),
    createdAt: parseInstant("createdAt", input.createdAt),
    updatedAt: parseInstant("updatedAt", input.updatedAt),
    patch: Result.map(parseRepoPatch(input), (patch) => ({ ...REPLACED_DETAILS, ...patch })),
  })

/** The empty values of the fields that a save replaces even if it leaves them out. */
const REPLACED_DETAILS: RepoPatch = Struct.pick(
  EMPTY_DETAILS,
  DETAIL_FIELDS.filter((field) => REPO_FIELDS[field].onSave === "replaced"),
)

/**
 * Applies all drafts or none, and returns each one's repo as it ends up. Names are checked against
 * the outcome, so two repos may swap theirs. `pathOf` gives the input path of the draft at an index.
 */
export const applyDrafts = <Drafts extends readonly RepoDraft[]>(
  repos: RepoWorkingSet,
  drafts: Drafts,
  pathOf: (index: number) => string,
): Result.Result<OnePer<Drafts, Repo>, NameTaken> => {
  const outcome = new Map<RepoId, Repo>()
  const steps = drafts.map((draft) => {
    const repo = overwrite(outcome.get(draft.id) ?? repos.find(draft.id), draft)
    outcome.set(repo.id, repo)
    return repo
  })

  const claimed = new Set<string>()
  for (const repo of outcome.values()) {
    const holder = repos.holderOf(repo.fullName)
    const name = foldCase(repo.fullName)
    if (claimed.has(name) || (holder && !outcome.has(holder.id))) {
      const field = `${pathOf(steps.indexOf(repo))}.fullName`
      const message = `Another GitHub repo already has the name ${repo.fullName}`
      return Result.fail(new NameTaken({ field, message }))
    }
    claimed.add(name)
  }

  for (const repo of outcome.values()) repos.put(repo)
  return Result.succeed(steps.map((step) => outcome.get(step.id) ?? step) as OnePer<Drafts, Repo>)
}

const overwrite = (stored: Repo | undefined, { patch, ...identity }: RepoDraft): Repo => {
  const saved = {
    ...(stored ?? EMPTY_DETAILS),
    ...patch,
    ...identity,
    createdAt: stored?.createdAt ?? identity.createdAt,
    goneAt: null,
    isUpdatedAtGuessed: false,
    privacySeenAt: null,
  }
  if (stored === undefined || patch.isPrivate === false) return saved
  const privacy = patch.isPrivate ? hiddenAt(stored, latestStoredDate(saved)) : privacyOf(stored)
  return withPrivacy(saved, privacy)
}
