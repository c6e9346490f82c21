import { median, printTable, verdict } from "../support/report.ts"
import { type Bench, whole } from "./contest.ts"
import { ask } from "./requests.ts"
import { SERVER_TITLES, type ServerName } from "./servers.ts"
import { operationFor } from "./workloads.ts"

const MAX_RATIO = 1.5

/** The time from starting a process to its first answer from the database. */
export const reportStartup = async ({
  options,
  startServer,
  workloads: [byId],
}: Bench): Promise<void> => {
  console.error("Start-up")
  const timeStart = async (name: ServerName): Promise<number> => {
    const start = performance.now()
    await using server = await startServer(name)
    await ask(server.port, operationFor(server, byId))
    return performance.now() - start
  }

  const ours: number[] = []
  const theirs: number[] = []
  for (let round = 0; round < options.rounds; round++) {
    ours.push(await timeStart("repodex"))
    theirs.push(await timeStart("yoga"))
  }
  const ratio = median(ours) / median(theirs)
  printTable(
    ["Work", SERVER_TITLES.repodex, SERVER_TITLES.yoga, "Ratio", "Target"],
    [
      [
        "start to first answer",
        `${whole(median(ours))} ms`,
        `${whole(median(theirs))} ms`,
        ratio.toFixed(2),
        verdict(`at most ${MAX_RATIO}`, ratio <= MAX_RATIO),
      ],
    ],
  )
}
