import { Effect, type Layer } from "effect"
import type { Sql } from "postgres"
import type { Page } from "../../src/domain/shared/paging.ts"
import type { drizzleRepositories } from "../../src/infrastructure/db/repositories.ts"

type Services = Layer.Success<typeof drizzleRepositories>

export interface ScaleCase {
  readonly title: string
  /** How many times as long it may take on ten times the rows. Without one it is only reported. */
  readonly maxRatio?: number
  /** Resolves to the number of things found, which must not be 0. */
  readonly run: Effect.Effect<number, { readonly message: string }, Services>
}

/** One area's part of the benchmark. `scale` is 1 for the small database and 10 for the large. */
export interface ScaleArea {
  /** What the two databases hold, for the table's header. */
  readonly sizes: readonly [string, string]
  readonly load: (sql: Sql, scale: number) => Promise<void>
  readonly cases: (
    sql: Sql,
    scale: number,
  ) => Effect.Effect<readonly ScaleCase[], { readonly message: string }, Services>
  /** Says how the large database's median times, by title, compare with each other. */
  readonly compare?: (millisOf: (title: string) => number) => string
}

export const pageAndCount = (
  page: Effect.Effect<Page<unknown>, { readonly message: string }, Services>,
): ScaleCase["run"] => Effect.flatMap(page, ({ totalCount }) => totalCount)
