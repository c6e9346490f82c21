import { type Command, InvalidArgumentError } from "commander"
import { Duration } from "effect"
import type { SyncRequest } from "../../application/catalog/sync-repos.ts"
import type { RepoSource } from "../../domain/catalog/github.ts"
import { type CommandRun, runCommand } from "./run-command.ts"
import type { SyncOptions } from "./sync-command.ts"

interface SyncFlags extends Partial<Record<RepoSource["kind"], readonly string[]>> {
  readonly prune: boolean
  readonly tokenSeesAll: boolean
  readonly every?: Duration.Duration
  readonly json: boolean
}

export const defineSync = (program: Command, sync: (options: SyncOptions) => CommandRun): void => {
  program
    .command("sync")
    .description("add and update repos from GitHub's REST API")
    .option("--org <name>", "an organisation's repos", addLogin)
    .option("--user <name>", "a user's repos", addLogin)
    .option("--starred <name>", "the repos that a user has starred", addLogin)
    .option("--prune", "mark the owner's repos that GitHub no longer has as gone", false)
    .option("--token-sees-all", "prune private repos too: the token sees every one", false)
    .option("--every <pause>", "repeat until stopped, such as 90s, 30m, 6h or 1d", parsePause)
    .option("--json", "print the counts as JSON", false)
    .action((flags: SyncFlags, command: Command) => {
      const { every, json } = flags
      return runCommand(sync({ request: requestOf(flags, command), every, json }), {
        runsUntilStopped: every !== undefined,
      })
    })
}

const requestOf = (flags: SyncFlags, command: Command): SyncRequest => {
  const [source, ...others] = (["org", "user", "starred"] as const).flatMap((kind) =>
    (flags[kind] ?? []).map((login) => ({ kind, login })),
  )
  if (source === undefined || others.length > 0) {
    return command.error("error: give exactly one of --org, --user and --starred")
  }
  const { kind, login } = source
  const { prune, tokenSeesAll } = flags
  if (tokenSeesAll && !prune) return command.error("error: --token-sees-all needs --prune")
  if (!prune) return { kind, login, prune }
  return kind === "starred"
    ? command.error("error: --prune cannot be used with --starred")
    : { kind, login, prune, tokenSeesAll }
}

/** Collects repeats, of which Commander would silently keep the last. */
const addLogin = (text: string, earlier: readonly string[] = []): readonly string[] => {
  if (/^\w[\w.-]*$/.test(text)) return [...earlier, text]
  throw new InvalidArgumentError("Expected a name on GitHub, such as octocat.")
}

const SECONDS_IN: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400 }
const MAX_PAUSE_SECONDS = 7 * 86_400

const parsePause = (text: string): Duration.Duration => {
  const [, amount, unit = ""] = /^(\d+)([smhd])$/.exec(text) ?? []
  const seconds = Number(amount) * (SECONDS_IN[unit] ?? 0)
  if (seconds >= 1 && seconds <= MAX_PAUSE_SECONDS) return Duration.seconds(seconds)
  throw new InvalidArgumentError("Expected a pause from 1s to 7d, such as 30m.")
}
