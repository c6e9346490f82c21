import { Command, CommanderError, Option } from "commander"
import { Context } from "effect"
import { packageVersion } from "../../support/package-files.ts"
import { StandardStreams } from "../../support/standard-streams.ts"
import type { ExportOptions } from "./export-command.ts"
import type { ImportAdvisoriesOptions } from "./import-advisories-command.ts"
import type { ImportOptions } from "./import-command.ts"
import type { ImportSbomOptions } from "./import-sbom-command.ts"
import type { Invocation } from "./invocation.ts"
import { type CommandRun, EXIT_STATUS, exitStatusOf, type Run } from "./run-command.ts"
import type { ServeOptions } from "./serve-command.ts"
import { defineServe } from "./serve-usage.ts"
import type { RoundOptions, SyncOptions } from "./sync-command.ts"
import { defineRounds, defineSync } from "./sync-usage.ts"

/** Each command with all its layers provided. */
export interface Commands {
  readonly serve: (options: ServeOptions) => CommandRun
  readonly import: (options: ImportOptions) => CommandRun
  readonly importSbom: (options: ImportSbomOptions) => CommandRun
  readonly importAdvisories: (options: ImportAdvisoriesOptions) => CommandRun
  readonly export: (options: ExportOptions) => CommandRun
  readonly sync: (options: SyncOptions) => CommandRun
  readonly syncHealth: (options: RoundOptions) => CommandRun
  readonly syncAdvisories: (options: RoundOptions) => CommandRun
  readonly copyToPostgres: () => CommandRun
  readonly migrate: () => CommandRun
}

/** Parses the arguments, runs the command they name, and returns the exit status. */
export const runProgram = async (commands: Commands, invocation: Invocation): Promise<number> => {
  let status: number = EXIT_STATUS.done
  const run: Run = async (command, options) => {
    status = await exitStatusOf(command, invocation, options)
  }
  try {
    await defineProgram(commands, invocation, run).parseAsync(invocation.args, { from: "user" })
    return status
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) throw thrown
    return thrown.exitCode === 0 ? EXIT_STATUS.done : EXIT_STATUS.wrongUsage
  }
}

const defineProgram = (commands: Commands, { context }: Invocation, run: Run): Command => {
  const streams = Context.get(context, StandardStreams)
  const program = new Command("repodex")
    .description("A self-hosted catalog of GitHub repositories behind one typed GraphQL API")
    .version(packageVersion)
    .showHelpAfterError("Add --help for usage.")
    .configureOutput({
      writeOut: (text) => streams.stdout.write(text),
      writeErr: (text) => streams.stderr.write(text),
    })
    .exitOverride()

  defineServe(program, commands.serve, run)

  program
    .command("import")
    .description("add and update repos from files")
    .argument("<files...>", "JSON, NDJSON, CSV or TSV, plain or gzip; - reads standard input")
    .option("--json", "print the counts as JSON", false)
    .option("--assume-public", "store a new repo as public if its record does not say", false)
    .action((files: string[], flags: Omit<ImportOptions, "files">) =>
      run(commands.import({ files, ...flags })),
    )

  program
    .command("import-sbom")
    .description("replace a repo's dependencies, with one manifest for each file")
    .argument("<owner/name>", "a repo in the catalog")
    .argument("<files...>", "CycloneDX, SPDX or in-toto, plain or gzip; - reads standard input")
    .action((fullName: string, files: string[]) => run(commands.importSbom({ fullName, files })))

  program
    .command("import-advisories")
    .description("add and update security advisories from OSV records")
    .argument("<paths...>", "JSON, NDJSON, gzip, zip archives or folders; - reads standard input")
    .option("--json", "print the counts as JSON", false)
    .action((paths: string[], flags: Omit<ImportAdvisoriesOptions, "paths">) =>
      run(commands.importAdvisories({ paths, ...flags })),
    )

  defineSync(program, commands.sync, run)

  defineRounds(
    program
      .command("sync-health")
      .description("record the health of the targets of PROMETHEUS_URL"),
    commands.syncHealth,
    run,
  )

  defineRounds(
    program
      .command("sync-advisories")
      .description("download from OSV_URL the advisories of the ecosystems in use"),
    commands.syncAdvisories,
    run,
  )

  program
    .command("export")
    .description("print every repo, in a form that import reads back whole")
    .addOption(
      new Option("--format <format>", "the form of the output")
        .choices(["ndjson", "csv"])
        .default("ndjson"),
    )
    .action((options: ExportOptions) => run(commands.export(options)))

  program
    .command("copy-to-postgres")
    .description("copy all of the embedded database to the empty one at DATABASE_URL")
    .action(() => run(commands.copyToPostgres()))

  program
    .command("migrate")
    .description("apply the database's migrations and exit")
    .action(() => run(commands.migrate()))

  return program
}
