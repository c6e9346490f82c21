import { Effect, Redacted } from "effect"
import { setting, type SettingFormat } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { proxyFor, type ProxyUrl } from "./proxy.ts"

export interface GitHubSettings {
  /** Without a closing slash. */
  readonly apiUrl: string
  readonly token: Redacted.Redacted | undefined
  readonly proxy: ProxyUrl | undefined
}

const baseUrl: SettingFormat<string> = {
  expected: "a URL like https://github.example.com/api/v3, with no password and no query",
  parse: (text) =>
    /^https?:\/\/[^@?#]+$/i.test(text) && URL.canParse(text)
      ? new URL(text).href.replace(/\/+$/, "")
      : undefined,
}

/** `fetch` would refuse anything else with an error that quotes it. */
const headerValue: SettingFormat<Redacted.Redacted> = {
  expected: "one word of printable ASCII characters",
  parse: (text) => (/^[!-~]+$/.test(text) ? Redacted.make(text) : undefined),
}

export const gitHubSettings: Effect.Effect<GitHubSettings, StartupFailed> = Effect.gen(
  function* () {
    const apiUrl = yield* setting("GITHUB_API_URL", baseUrl, "https://api.github.com")
    const token = yield* setting("GITHUB_TOKEN", headerValue, undefined)
    return { apiUrl, token, proxy: yield* proxyFor(new URL(apiUrl)) }
  },
)
