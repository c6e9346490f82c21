import { AsyncLocalStorage } from "node:async_hooks"
import { Effect, References, type Tracer } from "effect"

const currentSpan = new AsyncLocalStorage<Tracer.Span>()

/** Runs a database call, in a span of its own while tracing is on. */
export const traced = <A, E>(
  name: string,
  call: () => PromiseLike<A>,
  onFault: (thrown: unknown) => E,
): Effect.Effect<A, E> =>
  Effect.withFiber((fiber) =>
    fiber.getRef(References.TracerEnabled)
      ? Effect.useSpan(
          name,
          { kind: "client", attributes: { "db.system.name": "postgresql" } },
          (span) =>
            // Awaited inside, since Drizzle sends a statement only then.
            Effect.tryPromise({
              try: () => currentSpan.run(span, async () => call()),
              catch: onFault,
            }),
        )
      : Effect.tryPromise({ try: call, catch: onFault }),
  )

/**
 * Adds a statement's text, but never its parameters, to the span of the call that sent it. A
 * batch's statement goes to the first look-up in the batch.
 */
export const recordStatement = (text: string): void => {
  const span = currentSpan.getStore()
  span?.attribute(
    "db.query.text",
    [span.attributes.get("db.query.text"), text].filter(Boolean).join(";\n"),
  )
}
