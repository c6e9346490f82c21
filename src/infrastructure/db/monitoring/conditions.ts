import { sql, type SQL } from "drizzle-orm"
import { alias } from "drizzle-orm/pg-core"
import type { ServiceFilter } from "../../../domain/monitoring/service.ts"
import {
  rankOfState,
  SERVICE_STATES,
  type ServiceState,
} from "../../../domain/shared/service-state.ts"
import { repos } from "../catalog/tables.ts"
import { inAnyCase } from "../query/any-case.ts"
import { condition, type Condition, type Conditions, enclosing } from "../query/condition.ts"
import { ifSet, isAnyOf } from "../query/sql.ts"
import { latestEvents, services, stateOf, worstFirst } from "./tables.ts"

const state = stateOf(latestEvents.status)
const other = alias(latestEvents, "other")

/** A condition on `repos`: one of its latest events has such a state, and none a worse one that is not. */
export const hasHealthState = (states: readonly ServiceState[]): Condition => {
  const best = Math.min(...states.map(rankOfState))
  const excluded = SERVICE_STATES.filter(
    (each) => rankOfState(each) > best && !states.includes(each),
  )
  const hasEvent = states.includes("UP") ? hasCommonEvent : hasRareEvent
  return hasEvent([isIn(states), excluded.length > 0 ? hasNoneWorseIn(excluded) : undefined])
}

const reposOfEvents = (where: SQL): SQL =>
  sql`select ${latestEvents.repoId} from ${latestEvents} where ${where}`

const hasCommonEvent = enclosing((where) => sql`${repos.id} in (${reposOfEvents(where)})`)

/** Few repos are in trouble. The array makes the planner fetch them, and not seek them among all. */
const hasRareEvent = enclosing((where) => sql`${repos.id} = any(array(${reposOfEvents(where)}))`)

const isIn = condition<[readonly ServiceState[]]>((states) => isAnyOf(state, states))

const hasNoneWorseIn = condition<[readonly ServiceState[]]>(
  (states) => sql`not exists (select from ${latestEvents} as other
    where ${other.repoId} = ${latestEvents.repoId} and ${isAnyOf(stateOf(other.status), states)}
      and ${worstFirst(stateOf(other.status))} < ${worstFirst(state)})`,
)

export const serviceConditions = ({ words = [], teams, states }: ServiceFilter): Conditions => [
  ...words.map((word) => matchesPattern(inAnyCase(word))),
  ifSet(teams, isOfTeams),
  ifSet(states, hasState),
]

/** Triggers write `services`, and cannot fold its names: SQL's folding depends on the locale. */
const matchesPattern = condition<[string]>((pattern) => sql`${services.name} ~ ${pattern}`)

const isOfTeams = condition<[readonly string[]]>(
  (keys) => sql`${services.name} in (
    select ${latestEvents.serviceName} from ${latestEvents} where ${isAnyOf(latestEvents.teamKey, keys)})`,
)

/** Compares what the order's index holds, so that it can also find the states. */
const hasState = condition<[readonly ServiceState[]]>(
  (states) => sql`${worstFirst(services.state)} = any(array(
    select ${worstFirst(sql`state`)} from unnest(${states}::text[]) as state))`,
)
