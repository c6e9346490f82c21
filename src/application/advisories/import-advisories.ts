import { Effect, Stream } from "effect"
import { AdvisoryFiles } from "../../domain/advisories/advisory-files.ts"
import { AdvisoryRepository } from "../../domain/advisories/advisory-repository.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { catchUp } from "../alerts/catch-up.ts"
import { optimizeAfter } from "../optimize-after.ts"
import { requireRight } from "../use-case.ts"
import { type StoredBatch, storeItems, type StoreRecordsPorts } from "./store-records.ts"

export type ImportAdvisoriesError = AccessDenied | SaveFailed

/** Imports the OSV records at the paths, and emits each batch once it is stored. It ends with their alerts. */
export const importAdvisories = (
  paths: readonly string[],
): Stream.Stream<StoredBatch, ImportAdvisoriesError, AdvisoryFiles | StoreRecordsPorts> =>
  Stream.unwrap(
    Effect.gen(function* () {
      yield* requireRight("write")
      const files = yield* AdvisoryFiles
      const { optimize } = yield* AdvisoryRepository
      return Stream.fromArray(paths).pipe(
        Stream.flatMap((path) => files.read(path)),
        storeItems,
        optimizeAfter(optimize),
        Stream.onEnd(catchUp),
      )
    }),
  )
