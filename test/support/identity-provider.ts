import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { createServer } from "node:http"
import { exportJWK, generateKeyPair, SignJWT } from "jose"

export const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds

export const newSigningKey = async (kid: string = randomUUID()) => {
  const { publicKey, privateKey } = await generateKeyPair("ES256")
  return { kid, privateKey, jwk: { ...(await exportJWK(publicKey)), kid } }
}

/** Publishes `keys` on loopback, and signs tokens that a server with `env` accepts. */
export const startIdentityProvider = async () => {
  const server = createServer(async ({ url }, response) => {
    provider.fetches++
    await provider.beforeAnswer()
    response.writeHead(url === "/keys" && !provider.isAway ? 200 : 503)
    response.end(JSON.stringify({ keys: provider.keys.map(({ jwk }) => jwk) }))
  })
  await once(server.listen(0, "127.0.0.1"), "listening")

  const [iss, aud] = ["https://issuer.example", "repodex"]
  const provider = {
    keys: [await newSigningKey()],
    isAway: false,
    fetches: 0,
    beforeAnswer: (): unknown => undefined,
    env: {
      REPODEX_JWKS_URL: `http://127.0.0.1:${server.address().port}/keys`,
      REPODEX_JWT_ISSUER: iss,
      REPODEX_JWT_AUDIENCE: aud,
    },
    sign: (claims = {}, { kid, privateKey } = provider.keys[0]) =>
      new SignJWT({ iss, aud, sub: "portal", exp: inSeconds(600), ...claims })
        .setProtectedHeader({ alg: "ES256", kid })
        .sign(privateKey),
    close: () => void server.close().closeAllConnections(),
  }
  return provider
}
