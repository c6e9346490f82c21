import { Effect } from "effect"
import { GraphQLError } from "graphql"
import { setting, wholeNumber } from "../../../../support/setting.ts"
import type { StartupFailed } from "../../../../support/startup-failed.ts"
import type { ErrorCode } from "../../../shared/errors.ts"

const VARIABLES = {
  tokens: "REPODEX_MAX_TOKENS",
  depth: "REPODEX_MAX_DEPTH",
  aliases: "REPODEX_MAX_ALIASES",
  cost: "REPODEX_MAX_COST",
  name: "REPODEX_MAX_NAME_LENGTH",
  answer: "REPODEX_MAX_ANSWER_BYTES",
} as const

type Limit = keyof typeof VARIABLES

export type DocumentLimits = Readonly<Record<Limit, number>>

export const documentLimits: Effect.Effect<DocumentLimits, StartupFailed> = Effect.all({
  tokens: setting(VARIABLES.tokens, wholeNumber(1, 1e9), 100_000),
  // Parsing and validation recurse, so the stack bounds this one.
  depth: setting(VARIABLES.depth, wholeNumber(1, 200), 20),
  aliases: setting(VARIABLES.aliases, wholeNumber(0, 1e9), 500),
  cost: setting(VARIABLES.cost, wholeNumber(1, 1e15), 200_000),
  name: setting(VARIABLES.name, wholeNumber(64, 1e6), 256),
  answer: setting(VARIABLES.answer, wholeNumber(1, 2 ** 28), 2 ** 24),
})

/** Brackets and fragments nest without adding a field, so they get room beyond the depth. */
export const maxNesting = (limits: DocumentLimits): number => limits.depth + 50

/** `finding` is the start of a sentence that gives the amount. */
export const tooComplex = (limit: Limit, finding: string, allowed: number): GraphQLError => {
  const message = `${finding}, but the limit is ${allowed}. The server's ${VARIABLES[limit]} raises it.`
  return invalidDocument(message, { code: "TOO_COMPLEX" satisfies ErrorCode, limit })
}

/** Tells Yoga, as `extensions.http`, to answer as it does when a document fails validation. */
export const INVALID_DOCUMENT_STATUS = { spec: true, status: 400 }

export const invalidDocument = (
  message: string,
  extensions: Record<string, string> = { code: "GRAPHQL_VALIDATION_FAILED" },
): GraphQLError =>
  new GraphQLError(message, { extensions: { ...extensions, http: INVALID_DOCUMENT_STATUS } })
