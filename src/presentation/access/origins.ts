import type { FastifyCorsOptions } from "@fastify/cors"
import type { FastifyRequest } from "fastify"
import type { SettingFormat } from "../../support/setting.ts"
import { forbidden, Refusal } from "../shared/refusal.ts"

const LOOPBACK = String.raw`(localhost|127(\.\d{1,3}){3}|\[::1\])`
const LOOPBACK_HOST_HEADER = new RegExp(String.raw`^${LOOPBACK}(:\d+)?$`, "i")
const LOOPBACK_ORIGIN = new RegExp(String.raw`^https?://${LOOPBACK}(:\d+)?$`)

/** Takes a `Host` header, or an address to listen on. */
export const isLoopback = (host: string): boolean =>
  host === "::1" || LOOPBACK_HOST_HEADER.test(host)

export const originList: SettingFormat<readonly string[]> = {
  expected: "a comma-separated list of origins like https://portal.example.com",
  parse: (text) => {
    const urls = text.split(",").flatMap((item) => item.trim() || [])
    const areOrigins = urls.every((url) => /^https?:\/\/[^/*]+\/?$/.test(url) && URL.canParse(url))
    return areOrigins ? urls.map((url) => new URL(url).origin) : undefined
  },
}

/** Pages on these origins may call the API. Without a list, any page on loopback may. */
export type CorsOrigins = readonly string[] | undefined

export const corsOptions = (listed: CorsOrigins): FastifyCorsOptions => ({
  origin: (origin, done) => done(null, origin !== undefined && isAllowed(origin, listed)),
  // Repodex has no cookies, but a sign-in proxy in front of it may.
  credentials: listed !== undefined,
  methods: "GET, POST",
  exposedHeaders: "retry-after, x-request-id",
  maxAge: 600,
  strictPreflight: false,
})

/** A foreign name that resolves to loopback would make a foreign page same-origin. */
export const requireLoopbackHost = ({ headers: { host = "" } }: FastifyRequest): void => {
  if (isLoopback(host)) return
  throw forbidden("With no token set, the Host header must be localhost or a loopback address")
}

/** Turns away what a page on another site has made a browser send. */
export const refuseCrossSite = (request: FastifyRequest, listed: CorsOrigins): void => {
  // A browser lets a foreign page cause a GET but not read its answer, and a GET changes nothing.
  if (request.method === "GET" && !request.ws) return
  const { origin, "content-type": contentType = "" } = request.headers
  if (origin !== undefined && !isAllowed(origin, listed) && !isSameOrigin(origin, request)) {
    throw forbidden("This origin is not among REPODEX_CORS_ORIGINS")
  }
  if (request.method === "POST" && !API_CONTENT_TYPE.test(contentType)) {
    throw new Refusal({ status: 415, message: "The Content-Type must be application/json" })
  }
}

/** No form can send these types, and a script needs a preflight for them. */
const API_CONTENT_TYPE = /^application\/(json|graphql|graphql\+json)\s*(;|$)/i

/** GraphiQL sends this header. A foreign page cannot, since its preflight would be refused. */
export const OWN_PAGE_HEADER = "graphql-require-preflight"

const isAllowed = (origin: string, listed: CorsOrigins): boolean =>
  listed ? listed.includes(origin) : LOOPBACK_ORIGIN.test(origin)

/** A proxy may have replaced `Host`, and a browser sends `Sec-Fetch-Site` only over HTTPS. */
const isSameOrigin = (origin: string, { headers }: FastifyRequest): boolean =>
  origin.replace(/^https?:\/\//, "") === headers.host ||
  headers["sec-fetch-site"] === "same-origin" ||
  OWN_PAGE_HEADER in headers
