import { type ChildProcess, spawn, type StdioOptions } from "node:child_process"
import { once } from "node:events"
import type { Readable } from "node:stream"
import { text } from "node:stream/consumers"
import { packagePath } from "../../src/support/package-files.ts"

export interface Measured {
  readonly seconds: number
  readonly peakMegabytes: number
}

/**
 * Loaded into the child, to write its peak resident memory to descriptor 3 as it exits. On Linux,
 * `maxRSS` starts at the parent's size, so the kernel's figure for this program alone is read.
 */
const REPORT_PEAK = `data:text/javascript,import { readFileSync, writeSync } from "node:fs";
  const ownPeak = () => /VmHWM:[^0-9]*([0-9]+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
  process.on("exit", () => writeSync(3, process.platform === "linux" && ownPeak() || String(process.resourceUsage().maxRSS)))`

/** Starts a Node program. `measured` rejects unless it exits with 0. */
export const spawnMeasured = (
  args: readonly string[],
  env: Readonly<Record<string, string>>,
  stdout: "ignore" | "pipe" | number = "ignore",
): { readonly child: ChildProcess; readonly measured: Promise<Measured> } => {
  const start = performance.now()
  const stdio: StdioOptions = ["ignore", stdout, "inherit", "pipe"]
  const child = spawn(process.execPath, ["--import", REPORT_PEAK, ...args], { env, stdio })
  const measured = Promise.all([text(child.stdio[3] as Readable), once(child, "close")]).then(
    ([peak]) => {
      if (child.exitCode !== 0) throw new Error(`${args.join(" ")} failed`)
      return { seconds: (performance.now() - start) / 1000, peakMegabytes: Number(peak) / 1024 }
    },
  )
  return { child, measured }
}

export const REPODEX = packagePath("dist", "main.js")
