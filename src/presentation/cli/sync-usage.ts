import type { Command } from "commander"
import type { SyncRequest } from "../../application/catalog/sync-repos.ts"
import type { RepoSource } from "../../domain/catalog/github.ts"
import { addLogin, parsePause } from "./arguments.ts"
import type { CommandRun, Run } from "./run-command.ts"
import type { RoundOptions, SyncOptions } from "./sync-command.ts"

interface SyncFlags
  extends Partial<Record<RepoSource["kind"], readonly string[]>>, Omit<SyncOptions, "request"> {
  readonly prune: boolean
  readonly tokenSeesAll: boolean
}

export const defineSync = (
  program: Command,
  sync: (options: SyncOptions) => CommandRun,
  run: Run,
): void => {
  const command = program
    .command("sync")
    .description("add and update repos from GitHub, with their teams and dependencies if asked")
    .option("--org <name>", "an organisation's repos", addLogin)
    .option("--user <name>", "a user's repos", addLogin)
    .option("--starred <name>", "the repos that a user has starred", addLogin)
    .option("--teams", "also the organisation's teams, their members and who owns each repo", false)
    .option("--dependencies", "also GitHub's SBOM of each of the organisation's repos", false)
    .option("--prune", "mark the owner's repos that GitHub no longer has as gone", false)
    .option("--token-sees-all", "prune private repos too: the token sees every one", false)
  defineRounds(
    command,
    () => {
      const flags = command.opts<SyncFlags>()
      return sync({ ...flags, request: requestOf(flags, command) })
    },
    run,
  )
}

/** Gives a command the options and the action of one that syncs in rounds. */
export const defineRounds = (
  command: Command,
  rounds: (options: RoundOptions) => CommandRun,
  run: Run,
): void => {
  command
    .option("--every <pause>", "repeat until stopped, such as 90s, 30m, 6h or 1d", parsePause)
    .option("--json", "print the counts as JSON", false)
    .action((options: RoundOptions) =>
      run(rounds(options), { runsUntilStopped: options.every !== undefined }),
    )
}

const requestOf = (flags: SyncFlags, command: Command): SyncRequest => {
  const [source, ...others] = (["org", "user", "starred"] as const).flatMap((kind) =>
    (flags[kind] ?? []).map((login) => ({ kind, login })),
  )
  if (source === undefined || others.length > 0) {
    return command.error("error: give exactly one of --org, --user and --starred")
  }
  const { kind, login } = source
  const { prune, tokenSeesAll, teams, dependencies } = flags
  if ((teams || dependencies) && kind !== "org") {
    return command.error("error: --teams and --dependencies need --org")
  }
  if (tokenSeesAll && !prune) return command.error("error: --token-sees-all needs --prune")
  if (!prune) return { kind, login, prune }
  return kind === "starred"
    ? command.error("error: --prune cannot be used with --starred")
    : { kind, login, prune, tokenSeesAll }
}
