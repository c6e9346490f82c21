import { EventEmitter } from "node:events"
import { Context } from "effect"
import { CurrentCaller } from "../../src/domain/shared/access.ts"
import { Capacity } from "../../src/presentation/access/capacity.ts"
import { Operation } from "../../src/presentation/access/operation.ts"

/** An admitted operation with no server. Its connection ends when `close` is emitted on it. */
export const operationOf = (caller, services) =>
  new Operation({
    requestId: "r",
    services: Context.add(services, CurrentCaller, caller),
    servicesForWrite: () => Context.add(services, CurrentCaller, caller),
    caller,
    callerKey: "k",
    connection: Object.assign(new EventEmitter(), { closed: false }),
    capacity: new Capacity({ requestsInFlight: 9, subscriptions: 9, subscriptionsPerCaller: 9 }),
  })
