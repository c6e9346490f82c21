import { Effect, Redacted } from "effect"
import { anyText, baseUrl, setting, type SettingFormat } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { proxyFor, type ProxyUrl } from "../http/proxy.ts"
import { type AppSettings, appSettings } from "./app-settings.ts"

export interface GitHubSettings {
  /** Without a closing slash. */
  readonly apiUrl: string
  readonly token: Redacted.Redacted | undefined
  /** Used in place of the token. */
  readonly app: AppSettings | undefined
  readonly proxy: ProxyUrl | undefined
  /** The custom property that names a repo's owner. */
  readonly ownerProperty: string
}

/** `fetch` would refuse anything else with an error that quotes it. */
const headerValue: SettingFormat<Redacted.Redacted> = {
  expected: "one word of printable ASCII characters",
  parse: (text) => (/^[!-~]+$/.test(text) ? Redacted.make(text) : undefined),
}

export const gitHubSettings: Effect.Effect<GitHubSettings, StartupFailed> = Effect.gen(
  function* () {
    const apiUrl = yield* setting(
      "GITHUB_API_URL",
      baseUrl("https://github.example.com/api/v3"),
      "https://api.github.com",
    )
    return {
      apiUrl,
      token: yield* setting("GITHUB_TOKEN", headerValue, undefined),
      app: yield* appSettings,
      proxy: yield* proxyFor(new URL(apiUrl)),
      ownerProperty: yield* setting("GITHUB_OWNER_PROPERTY", anyText, "owner"),
    }
  },
)
