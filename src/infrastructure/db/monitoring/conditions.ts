import { and, eq, inArray, lt, notExists, type SQL, sql } from "drizzle-orm"
import { alias } from "drizzle-orm/pg-core"
import type { ServiceFilter } from "../../../domain/monitoring/service.ts"
import {
  rankOfState,
  SERVICE_STATES,
  type ServiceState,
} from "../../../domain/shared/service-state.ts"
import { repos } from "../catalog/tables.ts"
import { inAnyCase } from "../query/any-case.ts"
import { adHoc, type Condition } from "../query/condition.ts"
import { ifSet, isAnyOf, subquery } from "../query/sql.ts"
import { latestEvents, services, stateOf, worstFirst } from "./tables.ts"

const state = stateOf(latestEvents.status)
const other = alias(latestEvents, "other")

/** A condition on `repos`: one of its latest events has such a state, and none a worse one that is not. */
export const hasHealthState = (states: readonly ServiceState[]): Condition => {
  const best = Math.min(...states.map(rankOfState))
  const excluded = SERVICE_STATES.filter(
    (each) => rankOfState(each) > best && !states.includes(each),
  )
  const repoIds = subquery
    .select({ id: latestEvents.repoId })
    .from(latestEvents)
    .where(and(isAnyOf(state, states), excluded.length > 0 ? hasNoneWorseIn(excluded) : undefined))
  // Few repos are in trouble. The array makes the planner fetch them, and not seek them among all.
  return adHoc(
    states.includes("UP") ? inArray(repos.id, repoIds) : sql`${repos.id} = any(array${repoIds})`,
  )
}

const hasNoneWorseIn = (states: readonly ServiceState[]): SQL =>
  notExists(
    subquery
      .select()
      .from(other)
      .where(
        and(
          eq(other.repoId, latestEvents.repoId),
          isAnyOf(stateOf(other.status), states),
          lt(other.stateRank, latestEvents.stateRank),
        ),
      ),
  )

export const serviceCondition = ({ words = [], teams, states }: ServiceFilter): SQL | undefined =>
  and(...words.map(hasWord), ifSet(teams, isOfTeams), ifSet(states, hasState))

/** Triggers write `services`, and cannot fold its names: SQL's folding depends on the locale. */
const hasWord = (word: string): SQL => sql`${services.name} ~ ${inAnyCase(word)}`

const isOfTeams = (keys: readonly string[]): SQL =>
  inArray(
    services.name,
    subquery
      .select({ name: latestEvents.serviceName })
      .from(latestEvents)
      .where(isAnyOf(latestEvents.teamKey, keys)),
  )

/** Compares what the order's index holds, so that it can also find the states. */
const hasState = (states: readonly ServiceState[]): SQL =>
  inArray(
    worstFirst(services.state),
    states.map((each) => worstFirst(sql`${each}::text`)),
  )
