import { Effect } from "effect"
import {
  type EventSelection,
  parseHostName,
  parseServiceName,
} from "../../domain/monitoring/service-event.ts"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { InstanceHealth } from "../../domain/monitoring/service.ts"
import type { FetchFailed, NotFound, ValidationFailed } from "../../domain/shared/errors.ts"
import { parseAll } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type FindInstanceError = ValidationFailed | NotFound | FetchFailed

export const findInstance = useCase(
  "findInstance",
  "read",
)(function* (
  input: {
    readonly serviceName: string
    readonly hostName: string
  },
  fields?: EventSelection,
): Effect.fn.Return<InstanceHealth, FindInstanceError, ServiceRepository> {
  const instance = yield* Effect.fromResult(
    parseAll({
      serviceName: parseServiceName(input.serviceName),
      hostName: parseHostName(input.hostName),
    }),
  )
  const services = yield* ServiceRepository
  return yield* services.findInstance(instance, fields)
})
