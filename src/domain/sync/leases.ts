import { Context, type Duration, type Effect } from "effect"
import type { SaveFailed } from "../shared/errors.ts"

/** Claims that one process at a time can hold. Unlike a session's lock, they work through a pooler. */
export class Leases extends Context.Service<
  Leases,
  {
    /** Takes or extends a lease. False if another holder has it. Time is the store's own. */
    hold(
      name: string,
      holder: string,
      duration: Duration.Duration,
    ): Effect.Effect<boolean, SaveFailed>

    /** Does nothing if another holder has the lease. */
    release(name: string, holder: string): Effect.Effect<void, SaveFailed>
  }
>()("Leases") {}
