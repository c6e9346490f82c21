import { cpus, totalmem } from "node:os"

/** The settings of the PostgreSQL that the benchmarks of scale and import start. Durability stays on. */
export const POSTGRES_SETTINGS = [
  "shared_buffers = 2GB",
  "maintenance_work_mem = 512MB",
  "max_wal_size = 8GB",
  "random_page_cost = 1.1",
]

export const median = (values: readonly number[]): number =>
  values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)] ?? NaN

export const printMachine = (): void => {
  const memory = Math.round(totalmem() / 2 ** 30)
  console.log(
    `${cpus().length} cores of ${cpus()[0]?.model ?? "?"}, ${memory} GiB, Node ${process.version}`,
  )
}

/** Prints a Markdown table, ready for the docs. */
export const printTable = (
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void => {
  const lines = [header, header.map(() => "---"), ...rows].map(
    (cells) => `| ${cells.join(" | ")} |`,
  )
  console.log(`\n${lines.join("\n")}\n`)
}

/** Words a target's outcome. A miss also makes the benchmark exit with 1. */
export const verdict = (target: string, isMet: boolean): string => {
  if (!isMet) process.exitCode = 1
  return isMet ? target : `${target}: MISSED`
}
