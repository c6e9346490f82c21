// To a caller without the right to read, a private repo does not exist. Look-ups are batched across
// callers, so that is decided here, on each caller's own result, and never inside a batch.
import { Effect } from "effect"
import {
  parseRepoFilter,
  type RepoFilter,
  type RepoFilterInput,
} from "../../domain/catalog/repo-filter.ts"
import {
  type RepoFullName,
  type RepoId,
  repoNotFound,
  type RepoWith,
} from "../../domain/catalog/repo.ts"
import { openByDefault } from "../../domain/packages/alert-filter.ts"
import { type AccessDenied, accessDenied, CurrentCaller, may } from "../../domain/shared/access.ts"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { FilterLimits } from "../../domain/shared/filters.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { type AlertFilterPorts, checkAlertFilter } from "../alerts/check-alert-filter.ts"

/** Fails exactly as a look-up of `key` does when there is no such repo. */
export const ifVisible = <R extends RepoWith>(
  repo: R,
  key: RepoId | RepoFullName,
): Effect.Effect<R, NotFound> =>
  repo.isPrivate
    ? CurrentCaller.use((caller) =>
        may(caller, "read") ? Effect.succeed(repo) : repoNotFound(key),
      )
    : Effect.succeed(repo)

/** Checks a filter, and narrows it to what the caller may see. */
export const visibleFilter = Effect.fnUntraced(function* (
  input: Optional<RepoFilterInput>,
): Effect.fn.Return<RepoFilter, ValidationFailed | AccessDenied | FetchFailed, AlertFilterPorts> {
  const filter = yield* Effect.fromResult(parseRepoFilter(input, yield* FilterLimits))
  const caller = yield* CurrentCaller
  if (!may(caller, "read")) {
    const asksBeyondRepos =
      input?.hasAlert || READERS_FIELDS.some((field) => filter[field] !== undefined)
    return asksBeyondRepos ? yield* accessDenied(caller, "read") : { ...filter, hidesPrivate: true }
  }
  if (!input?.hasAlert) return filter
  const hasAlert = openByDefault(yield* checkAlertFilter("filter.hasAlert", input.hasAlert))
  return { ...filter, hasAlert }
})

/** These would tell of teams, services, dependencies or advisories. */
const READERS_FIELDS = [
  "team",
  "teams",
  "hasTeam",
  "healthStates",
  "hasSnapshot",
  "dependsOn",
  "hasFinding",
  "hasBlindSpot",
] as const satisfies readonly (keyof RepoFilter)[]
