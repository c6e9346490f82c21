import { expect } from "@effect/vitest"
import { Stream } from "effect"
import { aRepo, storeRepos } from "../../../test/support/catalog/repos.ts"
import { itInMemory } from "../../../test/support/use-cases.ts"
import { deleteRepo } from "./delete-repo.ts"
import { reposOwnedBy } from "./repos-owned-by.ts"

itInMemory(
  "goes on after the last repo that it gave, even if earlier ones are erased",
  function* () {
    const repos = Array.from({ length: 250 }, (_, index) => aRepo(index + 1))
    yield* storeRepos(repos)
    const erased = yield* Stream.runCollect(
      Stream.mapEffect(reposOwnedBy(["other", "ACME", "acme"]), ({ id }) => deleteRepo(id)),
    )
    expect(new Set(erased)).toEqual(new Set(repos.map(({ id }) => id)))
  },
)
