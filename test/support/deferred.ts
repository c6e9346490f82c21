export interface Deferred<Value> {
  readonly promise: Promise<Value>
  readonly resolve: (value: Value) => void
  readonly reject: (reason: unknown) => void
}

/** Stands in for `Promise.withResolvers`, which Node 20 lacks. */
export const deferred = <Value = void>(): Deferred<Value> => {
  let settlers!: Omit<Deferred<Value>, "promise">
  const promise = new Promise<Value>((resolve, reject) => (settlers = { resolve, reject }))
  return { promise, ...settlers }
}
