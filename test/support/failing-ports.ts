import { Effect } from "effect"
import { FetchFailed } from "../../src/domain/shared/errors.ts"

const unavailable = () =>
  Effect.fail(new FetchFailed({ message: "The store is unavailable", isUnavailable: true }))

/** Runs an effect while these methods of a port fail, as they do when the store is unavailable. */
export const whileFailing = (port, ...methods: string[]) =>
  Effect.updateService(port, (service) => ({
    ...service,
    ...Object.fromEntries(methods.map((method) => [method, unavailable])),
  }))
