import type { Caller } from "../../domain/shared/access.ts"

export interface Identity {
  readonly caller: Caller
  /** A JWT's subject. Other callers are told apart by their address. */
  readonly subject?: string | undefined
  /** When the token stops being accepted, clock skew included, in epoch milliseconds. */
  readonly expiresAt?: number | undefined
}
