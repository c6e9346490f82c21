import { Console, Effect } from "effect"
import type { CommandRun } from "./run-command.ts"

export const reportCopy = (tables: readonly { name: string; rows: number }[]): CommandRun =>
  Console.log(
    [
      ...tables.map(({ name, rows }) => `${name}: ${rows} ${rows === 1 ? "row" : "rows"}`),
      "All is copied. Start Repodex with this DATABASE_URL.",
    ].join("\n"),
  ).pipe(Effect.as("done"))
