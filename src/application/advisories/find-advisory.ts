import { Effect } from "effect"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import type { Advisory } from "../../domain/advisories/advisory.ts"
import { MAX_ADVISORY_ID_LENGTH } from "../../domain/packages/finding-filter.ts"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { parseText } from "../../domain/shared/text.ts"
import { useCase } from "../use-case.ts"

export type FindAdvisoryError = ValidationFailed | NotFound | FetchFailed

export const findAdvisory = useCase(
  "findAdvisory",
  "read",
)(function* (rawId: string): Effect.fn.Return<Advisory, FindAdvisoryError, AdvisoryRepository> {
  const id = yield* Effect.fromResult(parseText("id", rawId.trim(), MAX_ADVISORY_ID_LENGTH))
  const advisories = yield* AdvisoryRepository
  return yield* advisories.findById(id)
})
