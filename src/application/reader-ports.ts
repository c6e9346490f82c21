import { Context } from "effect"

/**
 * Replaces ports for the requests that only read. However many and slow those are, these ports leave
 * the store free for writes, syncs and probes, which use the ordinary ones.
 */
export const ReaderPorts = Context.Reference<Context.Context<never>>("ReaderPorts", {
  defaultValue: Context.empty,
})
