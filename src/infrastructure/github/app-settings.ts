import { createPrivateKey, type KeyObject } from "node:crypto"
import { readFile } from "node:fs/promises"
import { Effect, Result } from "effect"
import { anyText, badSettings, setting, type SettingFormat } from "../../support/setting.ts"
import { messageOf, StartupFailed } from "../../support/startup-failed.ts"

export interface AppSettings {
  /** The App's id or its client id. */
  readonly id: string
  /** A key in a file is read anew each time, so that it can be replaced without a restart. */
  readonly privateKey: Effect.Effect<KeyObject, StartupFailed>
}

const appId: SettingFormat<string> = {
  expected: "the App's id or client id",
  parse: (text) => (/^[\w.]+$/.test(text) ? text : undefined),
}

const rsaKey: SettingFormat<KeyObject> = {
  expected: "the whole text of the App's .pem file",
  parse: (text) => {
    // Many places that hold variables cannot hold a line break, so people write `\n` there.
    const key = Result.getOrUndefined(
      Result.try(() => createPrivateKey(text.replaceAll("\\n", "\n"))),
    )
    const bits = key?.asymmetricKeyDetails?.modulusLength ?? 0
    return key?.asymmetricKeyType === "rsa" && bits >= 2048 ? key : undefined
  },
}

/** Undefined if no App is set. */
export const appSettings: Effect.Effect<AppSettings | undefined, StartupFailed> = Effect.gen(
  function* () {
    const id = yield* setting("GITHUB_APP_ID", appId, undefined)
    const key = yield* setting("GITHUB_APP_PRIVATE_KEY", rsaKey, undefined)
    const file = yield* setting("GITHUB_APP_PRIVATE_KEY_FILE", anyText, undefined)
    if ((id ?? key ?? file) === undefined) return undefined
    if (id && key && !file) return { id, privateKey: Effect.succeed(key) }
    if (id && file && !key) return yield* Effect.as(keyIn(file), { id, privateKey: keyIn(file) })
    return yield* badSettings(
      "GITHUB_APP_ID must be set with exactly one of GITHUB_APP_PRIVATE_KEY and GITHUB_APP_PRIVATE_KEY_FILE",
    )
  },
)

const keyIn = (file: string): Effect.Effect<KeyObject, StartupFailed> =>
  Effect.tryPromise({
    try: () => readFile(file, "utf8"),
    // The error would quote the path, which may be the key itself in the wrong variable.
    catch: (thrown) =>
      new StartupFailed({
        message: `GITHUB_APP_PRIVATE_KEY_FILE cannot be read (${messageOf(thrown).replace(/,.*/s, "")})`,
      }),
  }).pipe(
    Effect.map(rsaKey.parse),
    Effect.filterOrElse(
      (key) => key !== undefined,
      () => badSettings("GITHUB_APP_PRIVATE_KEY_FILE must name the App's .pem file"),
    ),
  )
