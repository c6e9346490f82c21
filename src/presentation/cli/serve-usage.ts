import { type Command, Option } from "commander"
import { Array } from "effect"
import { foldCase } from "../../domain/shared/text.ts"
import { addLogin, parsePause } from "./arguments.ts"
import { type CommandRun, runCommand } from "./run-command.ts"
import type { ServeOptions } from "./serve-command.ts"

interface ServeFlags extends Omit<ServeOptions, "orgs"> {
  readonly org?: readonly string[]
}

export const defineServe = (
  program: Command,
  serve: (options: ServeOptions) => CommandRun,
): void => {
  program
    .command("serve")
    .description("migrate the database and serve the API")
    .addOption(
      new Option("--org <name>", "keep this organisation's catalog current; may be repeated")
        .argParser(addLogin)
        .conflicts("demo"),
    )
    .addOption(pauseOption("--sync-every", "between rounds of GitHub", "30m"))
    .addOption(pauseOption("--health-every", "between rounds of Prometheus", "30s"))
    .addOption(pauseOption("--advisories-every", "between rounds of OSV", "6h"))
    .option("--demo", "serve made-up data from a throw-away database", false)
    .option("--allow-unauthenticated", "listen beyond loopback although no token is set", false)
    .action(({ org = [], ...flags }: ServeFlags, command: Command) => {
      const setsPause = ["syncEvery", "healthEvery", "advisoriesEvery"].some(
        (name) => command.getOptionValueSource(name) === "cli",
      )
      if (setsPause && org.length === 0) {
        command.error("error: --sync-every, --health-every and --advisories-every need --org")
      }
      const orgs = Array.dedupe(org.map(foldCase))
      return runCommand(serve({ ...flags, orgs }), { runsUntilStopped: true })
    })
}

const pauseOption = (flag: string, description: string, fallback: string): Option =>
  new Option(`${flag} <pause>`, `the pause ${description}`)
    .argParser(parsePause)
    .default(parsePause(fallback), fallback)
