import { Context, type Effect } from "effect"
import type { SaveFailed } from "./errors.ts"

export class Transactions extends Context.Service<
  Transactions,
  { run<A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E | SaveFailed, R> }
>()("Transactions") {}

/**
 * Stores all that `work` writes through the ports, or nothing if it fails or is interrupted. These
 * transactions are serialised across all servers, so each sees the whole of every earlier one, and
 * `work` must not wait for the network. Inside another transaction, it becomes part of that one.
 */
export const inTransaction = <A, E, R>(
  work: Effect.Effect<A, E, R>,
): Effect.Effect<A, E | SaveFailed, R | Transactions> =>
  Transactions.use((transactions) => transactions.run(work))
