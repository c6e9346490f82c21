// Usage: node .ci/summary.js REPORTS_FOLDER [FAILED_STEP...]
// Adds up the steps' Vitest reports. A step that failed with no failed test counts as one failure,
// so a failed run never ends with "0 failed".
import console from "node:console"
import { readdirSync, readFileSync } from "node:fs"
import { basename, join } from "node:path"
import process from "node:process"

const [folder, ...failedSteps] = process.argv.slice(2)
const reports = new Map(
  readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .map((file) => [basename(file, ".json"), JSON.parse(readFileSync(join(folder, file), "utf8"))]),
)
const sum = (key) => [...reports.values()].reduce((total, report) => total + report[key], 0)
const uncounted = failedSteps.filter((step) => !reports.get(step)?.numFailedTests)
const failed = sum("numFailedTests") + uncounted.length

if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(", ")}`)
console.log(`${sum("numPassedTests")} passed, ${failed} failed`)
process.exitCode = failed === 0 ? 0 : 1
