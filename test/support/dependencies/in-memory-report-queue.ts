import { Effect, Layer, Struct } from "effect"
import { ReportQueue } from "../../../src/domain/dependencies/report-queue.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { byText, type InMemoryTables } from "../in-memory-tables.ts"

export const inMemoryReportQueue = ({ repos, reportAttempts: attempts }: InMemoryTables) => {
  const hasNewPush = ({ id, pushedAt }) =>
    !attempts.has(id) || (pushedAt ?? "") > (attempts.get(id).pushedAt ?? "")
  const retryAt = ({ id }) => attempts.get(id).retryAt
  const active = (ownerKey) =>
    [...repos.values()].filter(
      (repo) => foldCase(repo.owner) === ownerKey && !repo.goneAt && !repo.isArchived,
    )
  const queued = (ownerKey, retriesBefore) => {
    const candidates = active(ownerKey)
      .sort((left, right) => Number(left.id - right.id))
      .sort((left, right) => byText((repo) => repo.pushedAt ?? "")(right, left))
    const retries = candidates.filter(
      (repo) =>
        !hasNewPush(repo) && retriesBefore && retryAt(repo) && retryAt(repo) < retriesBefore,
    )
    return [...candidates.filter(hasNewPush), ...retries.sort(byText(retryAt))].map((repo) =>
      Struct.pick(repo, ["id", "fullName", "pushedAt"]),
    )
  }
  return Layer.succeed(ReportQueue, {
    first: (...args) => Effect.sync(() => queued(...args)[0]),
    count: (...args) => Effect.sync(() => queued(...args).length),
    countWithoutGraph: (ownerKey) =>
      Effect.sync(
        () => active(ownerKey).filter(({ id }) => attempts.get(id)?.outcome === "graphOff").length,
      ),
    record: (attempt) =>
      Effect.sync(() => void (repos.has(attempt.repoId) && attempts.set(attempt.repoId, attempt))),
  })
}
