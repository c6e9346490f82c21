import { and, type Placeholder, type SQL, sql } from "drizzle-orm"
import type { Parameter } from "./sql.ts"

/** One part of a `WHERE`. Its SQL follows from its `kind` alone, and its values are parameters. */
export interface Condition {
  readonly kind: ConditionKind
  readonly values: readonly unknown[]
}

export interface ConditionKind {
  readonly id: number
  readonly toSql: (...parameters: Placeholder[]) => SQL
}

/** Conditions that all must hold. Those that are undefined are passed over. */
export type Conditions = readonly (Condition | undefined)[]

let kinds = 0

/** Declares a kind of condition. Call it once, when a module loads, and its result for each use. */
export const condition = <Values extends readonly unknown[] = []>(
  toSql: (...parameters: { [Index in keyof Values]: Parameter<Values[Index]> }) => SQL,
): ((...values: Values) => Condition) & { readonly kind: ConditionKind } => {
  const kind = { id: kinds++, toSql } as ConditionKind
  return Object.assign((...values: Values) => ({ kind, values }), { kind })
}

/** The SQL of the conditions, with a placeholder for each of the values that `valuesOf` names. */
export const whereOf = (conditions: Conditions): SQL | undefined =>
  and(
    ...conditions
      .filter((each) => each !== undefined)
      .map(({ kind, values }, index) =>
        kind.toSql(...values.map((_, position) => sql.placeholder(`${index}.${position}`))),
      ),
  )

export const valuesOf = (conditions: Conditions): Record<string, unknown> => {
  const named: Record<string, unknown> = {}
  conditions
    .filter((each) => each !== undefined)
    .forEach(({ values }, index) =>
      values.forEach((value, position) => (named[`${index}.${position}`] = value)),
    )
  return named
}

/** The id of every kind that `adHoc` makes. */
export const AD_HOC = -1

/** A condition from Drizzle's builder, which holds its own values. A statement with one is never kept. */
export const adHoc = (where: SQL): Condition => ({
  kind: { id: AD_HOC, toSql: () => where },
  // It has values, though no placeholder takes them, and so no one plan is right for it.
  values: [null],
})
