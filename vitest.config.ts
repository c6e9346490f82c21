import { defineConfig } from "vitest/config"

const pureTests = "src/{domain,application}/**/*.test.ts"

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", include: [pureTests], isolate: false, pool: "threads" } },
      {
        test: {
          name: "integration",
          include: ["src/**/*.test.ts", "test/**/*.test.ts"],
          exclude: [pureTests],
          globalSetup: "test/support/global-setup.ts",
          testTimeout: 60_000,
          hookTimeout: 60_000,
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
