import { it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { CurrentCaller, WRITER } from "../../src/domain/shared/access.ts"
import { inMemoryAdvisoryRepository } from "./advisories/in-memory-advisory-repository.ts"
import { inMemoryAlertRepository } from "./alerts/in-memory-alert-repository.ts"
import { inMemoryAlertStore } from "./alerts/in-memory-alert-store.ts"
import { inMemoryFindingRepository } from "./alerts/in-memory-finding-repository.ts"
import { inMemoryGitHubReplyRepository } from "./catalog/in-memory-github-reply-repository.ts"
import { inMemoryOwnerRenameLog } from "./catalog/in-memory-owner-rename-log.ts"
import { inMemoryRepoRepository } from "./catalog/in-memory-repo-repository.ts"
import { inMemoryDependencyRepository } from "./dependencies/in-memory-dependency-repository.ts"
import { inMemoryPackageRepository } from "./dependencies/in-memory-package-repository.ts"
import { inMemoryReportQueue } from "./dependencies/in-memory-report-queue.ts"
import { inMemoryTables } from "./in-memory-tables.ts"
import { inMemoryTransactions } from "./in-memory-transactions.ts"
import { countedEventIds } from "./monitoring/events.ts"
import { inMemoryServiceEventRepository } from "./monitoring/in-memory-service-event-repository.ts"
import { inMemoryServiceRepository } from "./monitoring/in-memory-service-repository.ts"
import { inMemoryWatchList } from "./monitoring/in-memory-watch-list.ts"
import { inMemorySyncRepositories } from "./sync/in-memory-sync-repositories.ts"
import { inMemoryTeamRepository } from "./teams/in-memory-team-repository.ts"
import { inMemoryTeamSyncRepository } from "./teams/in-memory-team-sync-repository.ts"

export const asWriter = Layer.succeed(CurrentCaller, WRITER)

/** Empty in-memory repositories, new for each use. The contract suites hold them to the real ones. */
export const inMemoryRepositories = Layer.suspend(() => {
  const tables = inMemoryTables()
  return Layer.mergeAll(
    inMemoryRepoRepository(tables),
    inMemoryGitHubReplyRepository(tables),
    inMemoryOwnerRenameLog(tables),
    inMemoryTeamRepository(tables),
    inMemoryDependencyRepository(tables),
    inMemoryPackageRepository(tables),
    inMemoryServiceEventRepository(tables),
    inMemoryServiceRepository(tables),
    inMemoryTeamSyncRepository(tables),
    inMemoryReportQueue(tables),
    inMemoryAdvisoryRepository(tables),
    inMemoryAlertStore(tables),
    inMemoryAlertRepository(tables),
    inMemoryFindingRepository(tables),
    inMemoryWatchList(),
    inMemorySyncRepositories(tables),
    countedEventIds,
    inMemoryTransactions(),
    asWriter,
  )
})

/** A test with in-memory repositories and a clock that stands still at the start of 1970. */
export const itInMemory = (title: string, body: () => Generator) =>
  it.effect(title, () => Effect.provide(Effect.gen(body), inMemoryRepositories))

/** The error of a use case that is given no port at all, which proves that it touched none. */
export const errorBeforeAnyPort = (useCase) =>
  Effect.runSync(Effect.provide(Effect.flip(useCase), asWriter))
