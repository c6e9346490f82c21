import { createRequire } from "node:module"
import { availableParallelism } from "node:os"
import { defineConfig } from "vitest/config"
import { LongestFirst } from "./test/support/longest-first.ts"
import { WORKER_FLAGS } from "./test/support/node-flags.ts"

const pureTests = "src/{domain,application}/**/*.test.ts"

export default defineConfig({
  test: {
    // Many tests wait for a process or a timer, so a core has room for more than one.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    projects: [
      { test: { name: "unit", include: [pureTests], isolate: false, pool: "threads" } },
      {
        // Node gives the libraries this copy of `graphql`, and `instanceof` needs there to be only one.
        resolve: { alias: { graphql: createRequire(import.meta.url).resolve("graphql") } },
        test: {
          name: "integration",
          include: ["src/**/*.test.ts", "test/**/*.test.ts"],
          exclude: [pureTests, "test/browser/**"],
          isolate: false,
          execArgv: WORKER_FLAGS,
          setupFiles: ["test/support/file-cleanup.ts", "test/support/keep-pglite-compiled.ts"],
          globalSetup: "test/support/global-setup.ts",
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: "types",
          include: [],
          typecheck: { enabled: true, only: true, tsconfig: "test/tsconfig.types.json" },
        },
      },
    ],
  },
})
