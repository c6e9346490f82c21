import { readFileSync } from "node:fs"
import { Effect, Schema } from "effect"
import { parse } from "graphql"
import { anyText, setting, trueOrFalse } from "../../../../support/setting.ts"
import { messageOf, StartupFailed } from "../../../../support/startup-failed.ts"
import { bareHash, type PersistedOperations } from "./persisted-operations.ts"

const FILE = "REPODEX_PERSISTED_OPERATIONS"
const ONLY = "REPODEX_PERSISTED_ONLY"

export const persistedSettings: Effect.Effect<PersistedOperations | undefined, StartupFailed> =
  Effect.gen(function* () {
    const path = yield* setting(FILE, anyText, undefined)
    const isOnly = yield* setting(ONLY, trueOrFalse, false)
    if (path !== undefined) return { documents: yield* readDocuments(path), allowsOthers: !isOnly }
    if (isOnly) return yield* new StartupFailed({ message: `${ONLY} needs ${FILE} to be set` })
    return undefined
  })

const readDocuments = Effect.fnUntraced(function* (
  path: string,
): Effect.fn.Return<ReadonlyMap<string, string>, StartupFailed> {
  const text = yield* attempt("cannot be read", () => readFileSync(path, "utf8"))
  const json = yield* attempt("is not JSON", (): unknown => JSON.parse(text.trimStart()))
  if (!isTextByHash(json)) return yield* badFile("is not an object of documents by their hashes")
  for (const [hash, document] of Object.entries(json)) {
    yield* attempt(`has a bad document at ${JSON.stringify(hash)}`, () => parse(document))
  }
  return new Map(Object.entries(json).map(([hash, document]) => [bareHash(hash), document]))
})

const isTextByHash = Schema.is(Schema.Record(Schema.String, Schema.String))

const attempt = <A>(problem: string, action: () => A): Effect.Effect<A, StartupFailed> =>
  Effect.try({
    try: action,
    catch: (error) => badFile(`${problem}: ${messageOf(error).replaceAll(/\s+/g, " ")}`),
  })

const badFile = (problem: string): StartupFailed =>
  new StartupFailed({ message: `${FILE} names a file that ${problem}` })
