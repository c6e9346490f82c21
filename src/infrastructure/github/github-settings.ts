import { Effect, Layer, Redacted } from "effect"
import { GitHubWebUrl } from "../../domain/catalog/repo-url.ts"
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

const PUBLIC_API_URL = "https://api.github.com"

const gitHubApiUrl = setting(
  "GITHUB_API_URL",
  baseUrl("https://github.example.com/api/v3"),
  PUBLIC_API_URL,
)

/** A server that syncs nothing needs GitHub only for its links, so a bad setting does not stop it. */
export const configuredWebUrl: Layer.Layer<never> = Layer.effect(
  GitHubWebUrl,
  gitHubApiUrl.pipe(
    Effect.catch(({ message }) =>
      Effect.as(Effect.logWarning(`Repos link to github.com. ${message}`), PUBLIC_API_URL),
    ),
    Effect.map((apiUrl) => webUrlOf(apiUrl)),
  ),
)

/** Enterprise Server has its API under a path, and GitHub's own hosts under a subdomain. */
export const webUrlOf = (apiUrl: string): string => {
  const { protocol, host, pathname } = new URL(apiUrl)
  return pathname === "/"
    ? `${protocol}//${host.replace(/^api\./, "")}`
    : `${protocol}//${host}${pathname.replace(/\/api\/v3$/, "")}`
}

export const gitHubSettings: Effect.Effect<GitHubSettings, StartupFailed> = Effect.gen(
  function* () {
    const apiUrl = yield* gitHubApiUrl
    return {
      apiUrl,
      token: yield* setting("GITHUB_TOKEN", headerValue, undefined),
      app: yield* appSettings,
      proxy: yield* proxyFor(new URL(apiUrl)),
      ownerProperty: yield* setting("GITHUB_OWNER_PROPERTY", anyText, "owner"),
    }
  },
)
