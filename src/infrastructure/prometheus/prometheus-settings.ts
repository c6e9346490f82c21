import { Effect, Redacted } from "effect"
import {
  anySecret,
  anyText,
  badSettings,
  baseUrl,
  headerList,
  headerToken,
  setting,
  type SettingFormat,
} from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"
import { labelSelector, type Selector } from "./selector.ts"

export interface Authorization {
  readonly scheme: "Bearer" | "Basic"
  /** As the header carries them. */
  readonly credentials: Redacted.Redacted
  /** The password within them, which an error page could quote too. */
  readonly password?: Redacted.Redacted
}

type SecretHeaders = Readonly<Record<string, Redacted.Redacted>>

export interface PrometheusSettings {
  /** Without a closing slash. */
  readonly url: string
  readonly authorization: Authorization | undefined
  /** By their names in lower case. Any value may be a secret. */
  readonly headers: SecretHeaders
  /** Empty if all targets are wanted. */
  readonly selector: Selector
  /** The name of the label that holds each fact. */
  readonly labels: Readonly<Record<"service" | "host" | "repo" | "team", string>>
}

const labelName: SettingFormat<string> = {
  expected: "a label's name, of letters, digits, dots and underscores",
  parse: (text) => (/^[\w.]+$/.test(text) ? text : undefined),
}

/** `fetch` sets these itself, and refuses or ignores another value. */
const RESERVED_HEADER =
  /^(host|connection|keep-alive|content-length|transfer-encoding|upgrade|expect)$/i

const secretHeaders: SettingFormat<SecretHeaders> = {
  expected: `${headerList.expected}, with values of printable ASCII, and without Host or a header about the connection`,
  parse: (text) => {
    const pairs = Object.entries(headerList.parse(text) ?? {})
    const areSendable = pairs.every(
      ([name, value]) => !RESERVED_HEADER.test(name) && /^[ -~]+$/.test(value),
    )
    if (pairs.length === 0 || !areSendable) return undefined
    return Object.fromEntries(
      pairs.map(([name, value]) => [name.toLowerCase(), Redacted.make(value)]),
    )
  },
}

/** Undefined if no Prometheus is set. */
export const prometheusSettings: Effect.Effect<PrometheusSettings | undefined, StartupFailed> =
  Effect.gen(function* () {
    const url = yield* setting("PROMETHEUS_URL", baseUrl("http://prometheus:9090"), undefined)
    if (url === undefined) return undefined
    const labels = yield* Effect.all({
      service: setting("PROMETHEUS_SERVICE_LABEL", labelName, "job"),
      host: setting("PROMETHEUS_HOST_LABEL", labelName, "instance"),
      repo: setting("PROMETHEUS_REPO_LABEL", labelName, "repo"),
      team: setting("PROMETHEUS_TEAM_LABEL", labelName, "team"),
    })
    const selector = yield* setting("PROMETHEUS_SELECTOR", labelSelector, [])
    const headers = yield* setting("PROMETHEUS_HEADERS", secretHeaders, {})
    const authorization = yield* configuredAuthorization
    if (authorization && "authorization" in headers) {
      return yield* badSettings(
        "PROMETHEUS_HEADERS must have no Authorization while PROMETHEUS_TOKEN or PROMETHEUS_USERNAME is set",
      )
    }
    return { url, authorization, headers, selector, labels }
  })

const configuredAuthorization: Effect.Effect<Authorization | undefined, StartupFailed> = Effect.gen(
  function* () {
    const token = yield* setting("PROMETHEUS_TOKEN", headerToken, undefined)
    const username = yield* setting("PROMETHEUS_USERNAME", anyText, undefined)
    const password = yield* setting("PROMETHEUS_PASSWORD", anySecret, undefined)
    if ((username ?? password) === undefined)
      return token && { scheme: "Bearer", credentials: token }
    if (token || username === undefined || password === undefined) {
      return yield* badSettings(
        "PROMETHEUS_USERNAME and PROMETHEUS_PASSWORD must be set together, and without PROMETHEUS_TOKEN",
      )
    }
    const pair = Buffer.from(`${username}:${Redacted.value(password)}`)
    return { scheme: "Basic", credentials: Redacted.make(pair.toString("base64")), password }
  },
)
