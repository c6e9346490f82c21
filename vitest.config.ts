// The tests that need only Node. `vitest.servers.config.ts` has the others.
import { defineConfig } from "vitest/config"
import { integrationProject, SCHEDULING } from "./test/support/integration-project.ts"
import { ALL_TESTS, BROWSER_TESTS, SERVER_TESTS } from "./test/support/test-files.ts"

const pureTests = "src/{domain,application}/**/*.test.ts"

export default defineConfig({
  test: {
    ...SCHEDULING,
    projects: [
      { test: { name: "unit", include: [pureTests], isolate: false, pool: "threads" } },
      integrationProject({
        name: "integration",
        include: ALL_TESTS,
        exclude: [pureTests, SERVER_TESTS, BROWSER_TESTS],
        globalSetup: "test/support/global-setup.ts",
      }),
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
