import { Effect } from "effect"
import { parseHostName, parseServiceName } from "../../domain/monitoring/service-event.ts"
import { ServiceRepository } from "../../domain/monitoring/service-repository.ts"
import type { SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { type Optional, parseAll, parseOptional } from "../../domain/shared/parsed.ts"
import { useCase } from "../use-case.ts"

export type RetireServiceError = ValidationFailed | SaveFailed

/** Takes one host of a service, or all, off the board until its next event. Returns how many. */
export const retireService = useCase(
  "retireService",
  "write",
)(function* (input: {
  readonly serviceName: string
  readonly hostName?: Optional<string>
}): Effect.fn.Return<number, RetireServiceError, ServiceRepository> {
  const { serviceName, hostName } = yield* Effect.fromResult(
    parseAll({
      serviceName: parseServiceName(input.serviceName),
      hostName: parseOptional(input.hostName, parseHostName),
    }),
  )
  const services = yield* ServiceRepository
  return yield* services.retire(serviceName, hostName)
})
