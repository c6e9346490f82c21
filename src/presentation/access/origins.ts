import type { IncomingMessage } from "node:http"
import type { SettingFormat } from "../../support/setting.ts"

const LOOPBACK = String.raw`(localhost|127(\.\d{1,3}){3}|\[::1\])`
const LOOPBACK_HOST_HEADER = new RegExp(String.raw`^${LOOPBACK}(:\d+)?$`, "i")
const LOOPBACK_ORIGIN = new RegExp(String.raw`^https?://${LOOPBACK}(:\d+)?$`)

/** Takes a `Host` header, or an address to listen on. */
export const isLoopback = (host: string): boolean =>
  host === "::1" || LOOPBACK_HOST_HEADER.test(host)

export const originList: SettingFormat<readonly string[]> = {
  expected: "a comma-separated list of origins like https://portal.example.com",
  parse: (text) => {
    const urls = text
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean)
    const areOrigins = urls.every((url) => /^https?:\/\/[^/*]+\/?$/.test(url) && URL.canParse(url))
    return areOrigins ? urls.map((url) => new URL(url).origin) : undefined
  },
}

/** The server's own pages always may; without a `configured` list, so may any page on loopback. */
export const isAllowedOrigin = (
  origin: string,
  request: IncomingMessage,
  configured: readonly string[] | undefined,
): boolean =>
  origin.replace(/^https?:\/\//, "") === request.headers.host ||
  (configured ? configured.includes(origin) : LOOPBACK_ORIGIN.test(origin))

/** Credentials are not allowed: Repodex has no cookies, and a bearer token needs no such leave. */
export const corsHeaders = (origin: string, request: IncomingMessage): Record<string, string> => ({
  "access-control-allow-origin": origin,
  "access-control-expose-headers": "retry-after, x-request-id",
  ...(request.method === "OPTIONS" && {
    "access-control-allow-methods": "GET, POST",
    "access-control-allow-headers": request.headers["access-control-request-headers"] ?? "",
    "access-control-max-age": "600",
  }),
})
