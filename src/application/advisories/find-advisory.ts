import { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import {
  type Advisory,
  advisoryNotFound,
  advisoryOf,
  narrowAdvisory,
} from "../../domain/advisories/advisory.ts"
import { MAX_ADVISORY_ID_LENGTH } from "../../domain/packages/finding-filter.ts"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { foldCase, parseText } from "../../domain/shared/text.ts"
import { useCase } from "../use-case.ts"

export type FindAdvisoryError = ValidationFailed | NotFound | FetchFailed

/** `narrowedTo` is that of an advisory that a finding has shown. */
export const findAdvisory = useCase(
  "findAdvisory",
  "read",
)(function* (
  rawId: string,
  narrowedTo: readonly string[] = [],
): Effect.fn.Return<Advisory, FindAdvisoryError, AdvisoryRepository> {
  const id = yield* Effect.fromResult(parseText("id", rawId.trim(), MAX_ADVISORY_ID_LENGTH))
  const advisories = yield* AdvisoryRepository
  const group = yield* advisories.findGroup(id)
  if (narrowedTo.length === 0) return advisoryOf(group)
  const hasAny = group.records.some((record) => narrowedTo.includes(foldCase(record.id)))
  return hasAny ? narrowAdvisory(group, narrowedTo) : yield* advisoryNotFound(id)
})
