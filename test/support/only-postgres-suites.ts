// Both test commands load a `.drivers.test.ts` file, so a test outside its suites for each driver
// would run twice.
import { beforeEach } from "vitest"

beforeEach(({ task }) => {
  if (task.file.name.endsWith(".drivers.test.ts") && !task.fullName.includes("on 'PostgreSQL'")) {
    throw new Error('Put this test into a suite "on $driver", or into another file.')
  }
})
