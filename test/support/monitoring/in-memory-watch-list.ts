import { Effect, Layer } from "effect"
import { serviceKey } from "../../../src/domain/monitoring/event-history.ts"
import { WatchList } from "../../../src/domain/monitoring/watch-list.ts"

export const inMemoryWatchList = () => {
  const lists = new Map()
  const listOf = (monitor) => lists.get(monitor) ?? lists.set(monitor, new Map()).get(monitor)
  return Layer.succeed(WatchList, {
    of: (monitor) => Effect.sync(() => [...listOf(monitor).values()]),
    save: (monitor, instances) =>
      Effect.sync(() => {
        for (const instance of instances) {
          listOf(monitor).set(serviceKey(instance), instance)
        }
      }),
    remove: (monitor, instances) =>
      Effect.sync(() => instances.forEach((each) => listOf(monitor).delete(serviceKey(each)))),
  })
}
