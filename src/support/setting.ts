import { unescape } from "node:querystring"
import { Config, Effect, Redacted } from "effect"
import { StartupFailed } from "./startup-failed.ts"

export interface SettingFormat<A> {
  /** Completes the sentence "NAME must be ...". */
  readonly expected: string
  /** Undefined if the text is not acceptable. */
  readonly parse: (text: string) => A | undefined
}

/**
 * Reads one environment variable; an empty one counts as unset. A bad value is never repeated in
 * the message, since it may be a secret.
 */
export const setting = <A, Fallback>(
  name: string,
  format: SettingFormat<A>,
  fallback: Fallback,
): Effect.Effect<A | Fallback, StartupFailed> =>
  Effect.gen(function* () {
    const text = (yield* Effect.orDie(Config.String(name).pipe(Config.withDefault("")))).trim()
    if (text === "") return fallback
    const value = format.parse(text)
    if (value !== undefined) return value
    return yield* badSettings(`${name} must be ${format.expected}`)
  })

/** `message` names the variables, and says what to change. */
export const badSettings = (message: string): Effect.Effect<never, StartupFailed> =>
  Effect.fail(new StartupFailed({ message }))

export const anyText: SettingFormat<string> = { expected: "text", parse: (text) => text }

export const anySecret: SettingFormat<Redacted.Redacted> = { ...anyText, parse: Redacted.make }

export const wholeNumber = (min: number, max: number): SettingFormat<number> => ({
  expected: `a whole number from ${min} to ${max}`,
  parse: (text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
})

export const httpUrl: SettingFormat<URL> = {
  expected: "an http or https URL",
  parse: (text) => (/^https?:\/\//.test(text) && URL.canParse(text) ? new URL(text) : undefined),
}

/** Without a closing slash. */
export const baseUrl = (example: string): SettingFormat<string> => ({
  expected: `a URL like ${example}, with no password and no query`,
  parse: (text) =>
    /^https?:\/\/[^@?#]+$/i.test(text) && URL.canParse(text)
      ? new URL(text).href.replace(/\/+$/, "")
      : undefined,
})

export const trueOrFalse: SettingFormat<boolean> = {
  expected: "true or false",
  parse: (text) => (text === "true" || text === "false" ? text === "true" : undefined),
}

export const oneOf = <const Word extends string>(...words: Word[]): SettingFormat<Word> => ({
  expected: words.join(", ").replace(/, (?=\S+$)/, " or "),
  parse: (text) => words.find((word) => word === text),
})

/** A secret that travels in a header. */
export const headerToken: SettingFormat<Redacted.Redacted> = {
  expected: "printable ASCII without spaces",
  parse: (text) => (/^[!-~]+$/.test(text) ? Redacted.make(text) : undefined),
}

/** OpenTelemetry's form, in which a value may be percent-encoded. */
export const headerList: SettingFormat<Record<string, string>> = {
  expected: "a comma-separated list of name=value",
  parse: (text) => {
    const pairs = text.split(",").map((pair) => /^\s*([\w-]+)\s*=(.*)$/s.exec(pair))
    if (!pairs.every((pair) => pair !== null)) return undefined
    return Object.fromEntries(
      pairs.map(([, name = "", value = ""]) => [name, unescape(value.trim())]),
    )
  },
}
