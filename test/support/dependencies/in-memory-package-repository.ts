import { Array, Effect, Layer } from "effect"
import { PackageRepository } from "../../../src/domain/dependencies/package-repository.ts"
import { packageNotFound } from "../../../src/domain/dependencies/package.ts"
import { packageKey } from "../../../src/domain/packages/package-filter.ts"
import { byText, foundOr, type InMemoryTables, pageOf } from "../in-memory-tables.ts"

const keyOf = ({ name, ecosystem }) => `${packageKey(name, ecosystem)}\0${ecosystem}`

const groupsOf = (uses, key) =>
  Object.values(Array.groupBy(uses, key)).map((group) => ({
    ...group[0],
    repoCount: new Set(group.map(({ repoId }) => repoId)).size,
  }))

export const inMemoryPackageRepository = ({ snapshots, repos }: InMemoryTables) => {
  const uses = () =>
    [...snapshots.values()]
      .filter(({ repoId }) => repos.get(repoId).goneAt === null)
      .flatMap(({ repoId, manifests }) =>
        manifests.flatMap(({ dependencies }) => dependencies.map((each) => ({ ...each, repoId }))),
      )
  const all = () =>
    groupsOf(uses(), keyOf)
      .map(({ ecosystem, name, repoCount }) => ({ ecosystem, name, repoCount }))
      .sort(byText(keyOf))
      .sort((left, right) => right.repoCount - left.repoCount)

  return Layer.succeed(PackageRepository, {
    find: (name) =>
      Effect.suspend(() =>
        foundOr(
          all().find((each) => keyOf(each) === keyOf(name)),
          packageNotFound(name),
        ),
      ),

    list: ({ words = [], ecosystem }, range) =>
      Effect.sync(() => {
        const hasWords = (each) =>
          words.every((word) =>
            packageKey(each.name, each.ecosystem).includes(packageKey(word, each.ecosystem)),
          )
        return pageOf(
          all().filter((each) => hasWords(each) && (!ecosystem || each.ecosystem === ecosystem)),
          range,
        )
      }),

    versionsOf: (name) =>
      Effect.sync(() =>
        groupsOf(
          uses().filter((each) => keyOf(each) === keyOf(name)),
          ({ version }) => version ?? "",
        ).map(({ version, repoCount }) => ({ version, repoCount })),
      ),
  })
}
