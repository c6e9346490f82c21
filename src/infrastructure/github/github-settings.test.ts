import { ConfigProvider, Effect, Redacted } from "effect"
import { describe, expect, it } from "vitest"
import { gitHubSettings, webUrlOf } from "./github-settings.ts"

describe("the choice of a proxy", () => {
  const settingsIn = (env) =>
    Effect.provideService(
      gitHubSettings,
      ConfigProvider.ConfigProvider,
      ConfigProvider.fromEnv({
        env: { GITHUB_API_URL: "https://git.corp.example/api/v3", ...env },
      }),
    )
  const proxyIn = (env) => {
    const { proxy } = Effect.runSync(settingsIn(env))
    return proxy && Redacted.value(proxy)
  }

  it.each([
    [{}, undefined],
    [{ HTTPS_PROXY: "http://a:1", HTTP_PROXY: "http://b:1" }, "http://a:1"],
    [{ HTTPS_PROXY: "http://a:1", https_proxy: "http://b:1" }, "http://b:1"],
    [{ HTTPS_PROXY: "a:1", https_proxy: "" }, "http://a:1"],
    [{ HTTP_PROXY: "http://b:1" }, undefined],
    [{ HTTP_PROXY: "http://b:1", GITHUB_API_URL: "http://git.corp.example" }, "http://b:1"],
    [{ HTTPS_PROXY: "socks5://a:1", no_proxy: "corp.example" }, undefined],
  ])("with %j is %s", (env, expected) => expect(proxyIn(env)).toBe(expected))

  it.each([
    ["*", true],
    ["other.example, GIT.corp.example", true],
    [".corp.example", true],
    ["*.corp.example", true],
    ["corp.example:443", true],
    ["corp.example:8443", false],
    ["orp.example,", false],
  ])("with NO_PROXY=%s is none: %s", (NO_PROXY, isDirect) =>
    expect(proxyIn({ HTTPS_PROXY: "http://a:1", NO_PROXY }) === undefined).toBe(isDirect),
  )

  it.each(["socks5://a:1", "http://mona:hunter2%@a:1", "http://a:port"])("refuses %s", (url) =>
    expect(Effect.runSync(Effect.flip(settingsIn({ HTTPS_PROXY: url }))).message).toMatch(
      /^HTTPS_PROXY must be a URL like \S+$/,
    ),
  )
})

it.each([
  ["https://api.github.com", "https://github.com"],
  ["https://api.acme.ghe.com", "https://acme.ghe.com"],
  ["https://git.example.com:8443/api/v3", "https://git.example.com:8443"],
  ["https://api.example.com/api/v3", "https://api.example.com"],
])("finds the pages of %s at %s", (apiUrl, webUrl) => expect(webUrlOf(apiUrl)).toBe(webUrl))
