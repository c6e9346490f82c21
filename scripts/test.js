// Runs the tests that need only Node, and then names the command for the others, whatever the result.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { fileURLToPath } from "node:url"

const VITEST = fileURLToPath(new URL("vitest.mjs", import.meta.resolve("vitest/package.json")))

const vitest = spawn(process.execPath, [VITEST, "run", ...process.argv.slice(2)], {
  stdio: "inherit",
})
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => vitest.kill(signal))
const [status] = await once(vitest, "exit")

console.log("For the tests that need PostgreSQL, Prometheus, curl or OpenSSL: npm run test:servers")
process.exitCode = status ?? 1
