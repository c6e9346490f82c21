import { Duration, Effect, Random, Schedule } from "effect"
import { Leases } from "../../domain/sync/leases.ts"

/** How long the work of a server that was killed stays undone. */
const LEASE = Duration.seconds(15)
const RENEW_EVERY = Duration.seconds(3)
const ASK_EVERY = Duration.seconds(2)

/**
 * Runs `work` for as long as this process holds the lease, and waits for it while another does.
 * The work is interrupted before the lease can have passed to another process.
 */
export const withLease = Effect.fnUntraced(function* <Ports>(
  name: string,
  work: Effect.Effect<never, never, Ports>,
): Effect.fn.Return<never, never, Ports | Leases> {
  const leases = yield* Leases
  const holder = `${yield* Random.nextInt}-${yield* Random.nextInt}`
  const hold = leases.hold(name, holder, LEASE)

  const untilHeld = hold.pipe(
    Effect.orElseSucceed(() => false),
    Effect.repeat({ schedule: Schedule.spaced(ASK_EVERY), until: (isHeld) => isHeld }),
  )
  const untilLost = hold.pipe(
    Effect.retry(Schedule.spaced("1 second")),
    Effect.timeout(Duration.subtract(LEASE, Duration.times(RENEW_EVERY, 2))),
    Effect.orElseSucceed(() => false),
    Effect.delay(RENEW_EVERY),
    Effect.repeat({ while: (isHeld) => isHeld }),
  )
  const release = leases.release(name, holder).pipe(Effect.timeout("1 second"), Effect.ignore)

  for (;;) {
    yield* untilHeld
    yield* Effect.logInfo(`This server now syncs ${name}`)
    yield* Effect.ensuring(Effect.raceFirst(work, untilLost), release)
    yield* Effect.logWarning(`This server no longer syncs ${name}: it could not renew its lease`)
  }
})
