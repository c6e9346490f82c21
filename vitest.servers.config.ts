// The tests that need PostgreSQL, Prometheus, curl or OpenSSL.
import { integrationProject, SCHEDULING } from "./test/support/integration-project.ts"
import { DRIVER_TESTS, SERVER_TESTS } from "./test/support/test-files.ts"

export default integrationProject({
  ...SCHEDULING,
  include: [SERVER_TESTS, DRIVER_TESTS],
  globalSetup: ["test/support/global-setup.ts", "test/support/global-postgres.ts"],
  setupFiles: ["test/support/only-postgres-suites.ts"],
})
