import { defineConfig } from "vitest/config"

// These install from the registry, so they are no part of `npm test`.
export default defineConfig({
  test: { include: ["test/package/*.trial.ts"], testTimeout: 60_000, hookTimeout: 360_000 },
})
