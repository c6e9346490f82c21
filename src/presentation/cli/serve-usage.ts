import { type Command, Option } from "commander"
import { Array } from "effect"
import { type Part, PARTS } from "../../domain/shared/parts.ts"
import { foldCase } from "../../domain/shared/text.ts"
import { addLogin, parsePause } from "./arguments.ts"
import type { CommandRun, Run } from "./run-command.ts"
import type { ServeOptions } from "./serve-command.ts"

interface ServeFlags extends Omit<ServeOptions, "orgs"> {
  readonly org?: readonly string[]
}

export const defineServe = (
  program: Command,
  serve: (options: ServeOptions) => CommandRun,
  run: Run,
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
    .addOption(
      pauseOption("--health-every", "between rounds of Prometheus", "30s").conflicts("demo"),
    )
    .addOption(pauseOption("--advisories-every", "between rounds of OSV", "6h"))
    .addOption(
      new Option("--only <part>", "serve one part alone, as an Apollo Federation subgraph").choices(
        PARTS,
      ),
    )
    .option("--subgraph", "serve the whole as one Apollo Federation subgraph", false)
    .option("--demo", "serve made-up data from a throw-away database", false)
    .option("--allow-unauthenticated", "listen beyond loopback although no token is set", false)
    .action(({ org = [], ...flags }: ServeFlags, command: Command) => {
      const isGiven = (name: keyof ServeFlags): boolean =>
        command.getOptionValueSource(name) === "cli"
      const problem = problemWith(flags.only, isGiven)
      if (problem) command.error(`error: ${problem}`)
      const orgs = Array.dedupe(org.map(foldCase))
      return run(serve({ ...flags, orgs }), { runsUntilStopped: true })
    })
}

/** A flag that would have no effect is refused. */
const problemWith = (
  only: Part | undefined,
  isGiven: (name: keyof ServeFlags) => boolean,
): string | undefined => {
  const pacesCatalog = isGiven("syncEvery") || isGiven("advisoriesEvery")
  if (only === "monitoring") {
    return isGiven("org") || pacesCatalog
      ? "--org, --sync-every and --advisories-every belong to the catalog, not to --only monitoring"
      : undefined
  }
  if (only === "catalog" && isGiven("healthEvery")) {
    return "--health-every belongs to monitoring, not to --only catalog"
  }
  return (pacesCatalog || isGiven("healthEvery")) && !isGiven("org")
    ? "--sync-every, --health-every and --advisories-every need --org"
    : undefined
}

const pauseOption = (flag: string, description: string, fallback: string): Option =>
  new Option(`${flag} <pause>`, `the pause ${description}`)
    .argParser(parsePause)
    .default(parsePause(fallback), fallback)
