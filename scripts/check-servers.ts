// Stops `npm run test:servers` before its first test if a program that it starts is missing.
import { findProgram } from "../test/support/programs.ts"

const NEEDED = {
  initdb: "PostgreSQL 15 or later",
  prometheus: "Prometheus",
  curl: "curl",
  openssl: "OpenSSL",
}

for (const [program, name] of Object.entries(NEEDED)) {
  if (findProgram(program) !== undefined) continue
  console.error(`These tests need ${name}. Install it, or put \`${program}\` on the PATH.`)
  process.exitCode = 1
}
