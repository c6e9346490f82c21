import { Context, Effect, Layer, Semaphore } from "effect"
import { Transactions } from "../../src/domain/shared/transaction.ts"

const IsInTransaction = Context.Reference("IsInTransaction", { defaultValue: () => false })

/** Serialises transactions, and rolls nothing back: tests of that need a driver. */
export const inMemoryTransactions = () => {
  const slot = Semaphore.makeUnsafe(1)
  return Layer.succeed(Transactions, {
    run: (work) =>
      IsInTransaction.use((isNested) =>
        isNested ? work : slot.withPermit(Effect.provideService(work, IsInTransaction, true)),
      ),
  })
}
