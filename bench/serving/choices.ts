import type { Repo } from "../../src/domain/catalog/repo.ts"
import type { Random } from "../support/random.ts"
import { teamCount } from "./data.ts"

/** Draws values that occur in the catalog. */
export interface Values {
  /** As often as repos have it, which favours the few values that many have. */
  readonly common: () => string
  /** Every value is as likely as any other, and most values are rare. */
  readonly rare: () => string
}

/** What the visitors of a portal choose. */
export interface Choices {
  readonly random: Random
  readonly repo: () => Repo
  readonly owner: Values
  readonly language: Values
  readonly license: Values
  readonly topic: Values
  readonly word: Values
  readonly team: () => string
  readonly order: () => string
}

/** The popular orders are listed twice. */
const ORDERS = [
  ...["CREATED_DESC", "STARS_DESC", "UPDATED_DESC", "PUSHED_DESC", "NAME_ASC"],
  ...["CREATED_DESC", "STARS_DESC", "FORKS_DESC", "CREATED_ASC"],
]

export const makeChoices = (catalog: readonly Repo[], random: Random): Choices => {
  const valuesOf = (read: (repo: Repo) => string | readonly string[] | null): Values => {
    const all = catalog.flatMap((repo) => read(repo) ?? [])
    const distinct = [...new Set(all)]
    return { common: () => random.pick(all), rare: () => random.pick(distinct) }
  }
  return {
    random,
    repo: () => random.pick(catalog),
    owner: valuesOf((repo) => repo.owner),
    language: valuesOf((repo) => repo.language),
    license: valuesOf((repo) => repo.license),
    topic: valuesOf((repo) => repo.topics),
    word: valuesOf((repo) => repo.description?.split(" ") ?? null),
    team: () => `team-${1 + random.rank(teamCount(catalog.length))}`,
    order: () => random.pick(ORDERS),
  }
}
