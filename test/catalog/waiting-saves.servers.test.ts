import { Effect, Layer, Result } from "effect"
import { expect, it } from "vitest"
import { RepoRepository } from "../../src/domain/catalog/repo-repository.ts"
import { MAX_WAITING_SAVES } from "../../src/infrastructure/db/catalog/grouped-revisions.ts"
import { databaseAt } from "../../src/infrastructure/db/database-layer.ts"
import { drizzleRepositories } from "../../src/infrastructure/db/repositories.ts"
import { newPostgres } from "../support/databases.ts"

it("refuses the saves that find the queue full, and takes saves again afterwards", async () => {
  const database = databaseAt({ url: (await newPostgres()).DATABASE_URL })
  const save = RepoRepository.use((repos) =>
    Effect.result(repos.revise({ ids: [1n], fullNames: [] }, () => Result.succeed("saved"))),
  )
  // The first is being written while the others arrive.
  const burst = Effect.all(Array(1 + MAX_WAITING_SAVES + 2).fill(save), {
    concurrency: "unbounded",
  })
  const [results, later] = await Effect.runPromise(
    Effect.provide(Effect.all([burst, save]), Layer.provide(drizzleRepositories, database)),
  )

  const refused = { failure: { _tag: "SaveFailed", isUnavailable: true } }
  expect(results.filter(Result.isFailure)).toMatchObject([refused, refused])
  expect(later).toEqual(Result.succeed("saved"))
})
