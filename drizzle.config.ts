import { defineConfig } from "drizzle-kit"

export default defineConfig({
  dialect: "postgresql",
  schema: "./src/infrastructure/db/*/tables.ts",
  out: "./drizzle",
})
