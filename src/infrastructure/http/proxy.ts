import { Effect, Redacted, Result, type Scope } from "effect"
import type { Dispatcher, ProxyAgent } from "undici"
import { anyText, setting, type SettingFormat } from "../../support/setting.ts"
import { messageOf, type StartupFailed } from "../../support/startup-failed.ts"

/** A proxy's URL may hold a password. */
export type ProxyUrl = Redacted.Redacted

/**
 * The proxy that the environment names for `target`, if any. Undici's own reader of these variables
 * prints a warning, and does not take `example.com` in `NO_PROXY` to cover its subdomains.
 */
export const proxyFor = Effect.fnUntraced(function* (
  target: URL,
): Effect.fn.Return<ProxyUrl | undefined, StartupFailed> {
  const exceptions = (yield* proxySetting("NO_PROXY", anyText))?.split(/[\s,]+/) ?? []
  if (exceptions.some((exception) => matchesNoProxy(exception, target))) return undefined
  return yield* proxySetting(target.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY", proxyUrl)
})

/** What Node's own `fetch` and Undici's have in common. */
export type Fetch = (
  url: string,
  init: object,
) => Promise<{
  readonly status: number
  readonly headers: Iterable<[string, string]>
  readonly body: AsyncIterable<Uint8Array> | null
}>

/** A `fetch` that goes through the proxy. Its connections close with the scope. */
export const fetchThrough = Effect.fnUntraced(function* (
  proxy: ProxyUrl,
): Effect.fn.Return<Fetch, never, Scope.Scope> {
  const { fetch, Pool, ProxyAgent } = yield* Effect.promise(() => import("undici"))
  /** Given the socket's own error, Undici would redial a proxy that hangs up, at once and for ever. */
  class ProxyPool extends Pool {
    override connect(options: Dispatcher.ConnectOptions): Promise<Dispatcher.ConnectData> {
      return super.connect(options).catch((thrown: unknown) => {
        throw new Error(`no tunnel through the proxy: ${messageOf(thrown)}`)
      })
    }
  }
  const options: ProxyAgent.Options = {
    uri: Redacted.value(proxy),
    // Plain HTTP is forwarded, since many proxies open tunnels to port 443 only.
    proxyTunnel: false,
    clientFactory: (origin, poolOptions) => new ProxyPool(origin, poolOptions),
  }
  const dispatcher = yield* Effect.acquireRelease(
    Effect.sync(() => new ProxyAgent(options)),
    (agent) => Effect.promise(() => agent.destroy()),
  )
  return (url, init) => fetch(url, { ...init, dispatcher })
})

/** The lower-case variable wins, as it does for curl. */
const proxySetting = Effect.fnUntraced(function* <A>(
  name: string,
  format: SettingFormat<A>,
): Effect.fn.Return<A | undefined, StartupFailed> {
  return (
    (yield* setting(name.toLowerCase(), format, undefined)) ??
    (yield* setting(name, format, undefined))
  )
})

const matchesNoProxy = (exception: string, target: URL): boolean => {
  const [, domain, port] = /^(?:\*?\.)?(.+?)(?::(\d+))?$/.exec(exception.toLowerCase()) ?? []
  if (domain === undefined) return false
  const targetPort = target.port || (target.protocol === "https:" ? "443" : "80")
  const matchesHost = domain === "*" || `.${target.hostname}`.endsWith(`.${domain}`)
  return matchesHost && (port === undefined || port === targetPort)
}

const proxyUrl: SettingFormat<ProxyUrl> = {
  expected: "a URL like http://user:password@proxy.example.com:3128",
  parse: (text) => {
    const url = text.includes("://") ? text : `http://${text}`
    const isValid = /^https?:\/\/[^/?#]+\/?$/i.test(url) && URL.canParse(url) && isDecodable(url)
    return isValid ? Redacted.make(url) : undefined
  },
}

/** A bare `%` in a password would make Undici throw. */
const isDecodable = (url: string): boolean =>
  Result.isSuccess(Result.try(() => decodeURIComponent(url)))
