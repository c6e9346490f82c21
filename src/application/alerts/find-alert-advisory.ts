import { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import {
  type Advisory,
  advisoryNotFound,
  narrowAdvisory,
} from "../../domain/advisories/advisory.ts"
import type { Alert } from "../../domain/alerts/alert.ts"
import type { FetchFailed, NotFound } from "../../domain/shared/errors.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { useCase } from "../use-case.ts"

export type FindAlertAdvisoryError = NotFound | FetchFailed

/** `NotFound` once all of the alert's records are withdrawn. */
export const findAlertAdvisory = useCase(
  "findAlertAdvisory",
  "read",
)(function* ({
  recordKeys,
  advisoryId,
}: Alert): Effect.fn.Return<Advisory, FindAlertAdvisoryError, AdvisoryRepository> {
  const advisories = yield* AdvisoryRepository
  for (const key of recordKeys) {
    const group = yield* Effect.catchTag(
      advisories.findGroup(key),
      "NotFound",
      () => Effect.undefined,
    )
    // The id of a withdrawn record can still lead to a group, as another record's alias.
    if (group?.records.some(({ id }) => foldCase(id) === key))
      return narrowAdvisory(group, recordKeys)
  }
  return yield* advisoryNotFound(advisoryId)
})
