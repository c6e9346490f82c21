import { median, printTable } from "../support/report.ts"
import { type Bench, whole } from "./contest.ts"
import { ask } from "./requests.ts"
import { SERVER_TITLES, type ServerName } from "./servers.ts"

const FIRST_REQUEST = { query: "{ githubRepo(id: 1) { fullName } }", variables: {} }

/** The time from starting a process to its first answer from the database. */
export const reportStartup = async ({ options, startServer }: Bench): Promise<void> => {
  console.error("Start-up")
  const timeStart = async (name: ServerName): Promise<number> => {
    const start = performance.now()
    await using server = await startServer(name)
    await ask(server.port, FIRST_REQUEST)
    return performance.now() - start
  }

  const ours: number[] = []
  const theirs: number[] = []
  for (let round = 0; round < options.rounds; round++) {
    ours.push(await timeStart("repodex"))
    theirs.push(await timeStart("mercurius"))
  }
  printTable(
    ["Work", SERVER_TITLES.repodex, SERVER_TITLES.mercurius, "Ratio"],
    [
      [
        "start to first answer",
        `${whole(median(ours))} ms`,
        `${whole(median(theirs))} ms`,
        (median(ours) / median(theirs)).toFixed(2),
      ],
    ],
  )
}
