import { once } from "node:events"
import { createServer, request } from "node:http"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { restRepo } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { repodex, spawnRepodex } from "../support/repodex.ts"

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
    return { github, asked, proxyUrl, env: { ...newEmbedded(), GITHUB_TOKEN: TOKEN } }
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
