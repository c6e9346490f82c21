import { createRequire } from "node:module"
import { availableParallelism } from "node:os"
import { mergeConfig, type ViteUserConfig } from "vitest/config"
import { LongestFirst } from "./longest-first.ts"
import { WORKER_FLAGS } from "./node-flags.ts"

export const SCHEDULING = {
  // Many tests wait for a process or a timer, so a core has room for more than one.
  maxWorkers: availableParallelism() + 1,
  sequence: { sequencer: LongestFirst },
}

/** What both test commands set for the tests that may start a database, a server or a process. */
export const integrationProject = (test: ViteUserConfig["test"]): ViteUserConfig =>
  mergeConfig(
    {
      // Node gives the libraries this copy of `graphql`, and `instanceof` needs there to be only one.
      resolve: { alias: { graphql: createRequire(import.meta.url).resolve("graphql") } },
      test: {
        isolate: false,
        execArgv: WORKER_FLAGS,
        setupFiles: ["test/support/file-cleanup.ts", "test/support/keep-pglite-compiled.ts"],
        testTimeout: 120_000,
        hookTimeout: 120_000,
      },
    },
    { test },
  )
