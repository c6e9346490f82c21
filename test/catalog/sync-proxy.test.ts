import { once } from "node:events"
import { createServer, request } from "node:http"
import { ConfigProvider, Effect, Redacted } from "effect"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { gitHubSettings } from "../../src/infrastructure/github/github-settings.ts"
import { startGitHub, TOKEN } from "../support/catalog/github-stand-in.ts"
import { restRepo } from "../support/catalog/repos.ts"
import { newPostgres } from "../support/databases.ts"
import { repodex, spawnRepodex } from "../support/repodex.ts"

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

describe("a sync", () => {
  const SYNC = ["sync", "--org", "acme"]

  /** Forwards plain requests to the stand-in, whatever they ask for, and refuses every tunnel. */
  const setUp = async (refusal = "") => {
    const github = await startGitHub([restRepo(1)])
    const asked = []
    const proxy = createServer(({ url, headers }, response) => {
      asked.push({ url, headers })
      const target = new URL(url)
      const forwarded = request(new URL(target.pathname + target.search, github.url), { headers })
      forwarded
        .end()
        .on("response", (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers)))
    }).on("connect", ({ url, headers }, socket) => {
      asked.push({ url, headers })
      socket.on("error", () => undefined).end(refusal)
    })
    await once(proxy.listen(0, "127.0.0.1"), "listening")
    onTestFinished(() => void proxy.close().closeAllConnections())
    const proxyUrl = `http://mona:hunter%402@127.0.0.1:${proxy.address().port}`
    return { github, asked, proxyUrl, env: { ...(await newPostgres()), GITHUB_TOKEN: TOKEN } }
  }
  const CREDENTIALS = { "proxy-authorization": `Basic ${btoa("mona:hunter@2")}` }

  it("goes through the proxy", async () => {
    const { github, asked, proxyUrl, env } = await setUp()
    expect(
      await repodex(SYNC, { ...env, GITHUB_API_URL: github.url, HTTP_PROXY: proxyUrl }),
    ).toEqual({
      status: 0,
      stdout: expect.stringContaining("1 created"),
      stderr: "",
    })
    expect(asked).toMatchObject([
      { url: expect.stringContaining(github.url), headers: CREDENTIALS },
    ])
  })

  it.each([
    ["refuses", "HTTP/1.1 407 Proxy Authentication Required\r\n\r\n", /proxy.*407/i],
    ["hangs up", "", /no tunnel through the proxy/],
  ])(
    "asks for a tunnel to an HTTPS server, and tells of a proxy that %s",
    async (_title, refusal, reason) => {
      const { github, asked, proxyUrl, env } = await setUp(refusal)
      const GITHUB_API_URL = github.url.replace("http:", "https:")
      const { output, stop } = spawnRepodex(SYNC, { ...env, GITHUB_API_URL, HTTPS_PROXY: proxyUrl })
      await vi.waitFor(() => expect(output.stderr).toContain("Cannot reach GitHub"), 30_000)
      const { stderr } = await stop()
      expect(stderr).toMatch(reason)
      expect(stderr).not.toContain("hunter")
      expect(asked[0]).toMatchObject({ url: new URL(github.url).host, headers: CREDENTIALS })
      expect(asked[0].headers.authorization).toBeUndefined()
    },
  )
})
