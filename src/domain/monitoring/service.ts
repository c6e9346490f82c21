import { Result } from "effect"
import { NotFound } from "../shared/errors.ts"
import { distinctOrUnset, type FilterLimits, parseKeys, parseWords } from "../shared/filters.ts"
import { type Optional, parseAll, type Parsed, within } from "../shared/parsed.ts"
import type { ServiceState } from "../shared/service-state.ts"
import type { EventView, ServiceInstance, ServiceName } from "./service-event.ts"

/** The instances that report under one name. It exists while at least one is not retired. */
export interface Service {
  readonly name: ServiceName
  /** The worst among the latest events of its instances. */
  readonly state: ServiceState
}

/** An instance that is not retired, with how it is doing. */
export interface InstanceHealth extends ServiceInstance {
  readonly latest: EventView
}

export interface ServiceFilterInput {
  readonly search?: Optional<string>
  readonly teams?: Optional<readonly string[]>
  readonly states?: Optional<readonly ServiceState[]>
}

/** Every field that is defined must hold. Text is case-folded, and no list is empty. */
export interface ServiceFilter {
  readonly words?: readonly string[] | undefined
  /** The latest event of some instance must name one of them. */
  readonly teams?: readonly string[] | undefined
  readonly states?: readonly ServiceState[] | undefined
}

export const parseServiceFilter = (
  input: Optional<ServiceFilterInput>,
  { searchLength, listLength }: FilterLimits,
): Parsed<ServiceFilter> =>
  within(
    "filter",
    parseAll({
      words: parseWords(input?.search, searchLength),
      teams: parseKeys("teams", input?.teams, listLength),
      states: Result.succeed(distinctOrUnset(input?.states)),
    }),
  )

export const instanceOf = (latest: EventView & ServiceInstance): InstanceHealth => ({
  serviceName: latest.serviceName,
  hostName: latest.hostName,
  latest,
})

export const serviceNotFound = (name: ServiceName): NotFound =>
  new NotFound({ message: `Service not found: ${name}` })

export const instanceNotFound = ({ serviceName, hostName }: ServiceInstance): NotFound =>
  new NotFound({ message: `Service not found: ${serviceName} on ${hostName}` })
