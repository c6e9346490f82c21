import { Effect, Layer, Struct } from "effect"
import { ReportQueue } from "../../../src/domain/dependencies/report-queue.ts"
import { foldCase } from "../../../src/domain/shared/text.ts"
import { byText, type InMemoryTables } from "../in-memory-tables.ts"

export const inMemoryReportQueue = (tables: InMemoryTables) => {
  const { repos, reportAttempts: attempts, openReports } = tables
  const active = (ownerKey) =>
    [...repos.values()]
      .filter((repo) => foldCase(repo.owner) === ownerKey && !repo.goneAt && !repo.isArchived)
      .sort((left, right) => Number(left.id - right.id))
  const isQueued = ({ id, pushedAt }, retriesBefore) => {
    const attempt = attempts.get(id)
    if (!attempt || openReports.has(id) || (pushedAt ?? "") > (attempt.pushedAt ?? "")) return true
    return Boolean(retriesBefore && attempt.retryAt && attempt.retryAt < retriesBefore)
  }
  const queued = (ownerKey, retriesBefore) =>
    active(ownerKey)
      .filter((repo) => isQueued(repo, retriesBefore))
      .sort((left, right) => byText((repo) => repo.pushedAt ?? "")(right, left))
      .sort(byText(({ id }) => attempts.get(id)?.requestedAt ?? ""))
  return Layer.succeed(ReportQueue, {
    first: (...args) =>
      Effect.sync(() => {
        const repo = queued(...args).find(({ id }) => !openReports.has(id))
        return repo && Struct.pick(repo, ["id", "fullName", "pushedAt"])
      }),
    count: (...args) => Effect.sync(() => queued(...args).length),
    countWithOutcome: (ownerKey, outcome) =>
      Effect.sync(
        () => active(ownerKey).filter(({ id }) => attempts.get(id)?.outcome === outcome).length,
      ),
    firstOpen: (ownerKey) =>
      Effect.sync(
        () =>
          active(ownerKey)
            .filter(({ id }) => openReports.has(id))
            .map(({ id, fullName }) => ({ ...openReports.get(id), fullName }))
            .sort(byText(({ pollAt }) => pollAt))[0],
      ),
    keepOpen: (report) =>
      Effect.sync(() => void (repos.has(report.repoId) && openReports.set(report.repoId, report))),
    discardOpen: (repoId) => Effect.sync(() => void openReports.delete(repoId)),
    record: (attempt) =>
      Effect.sync(() => {
        openReports.delete(attempt.repoId)
        if (repos.has(attempt.repoId)) attempts.set(attempt.repoId, attempt)
      }),
  })
}
