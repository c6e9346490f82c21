import { createHmac, timingSafeEqual } from "node:crypto"
import { Redacted } from "effect"
import type { FastifyRequest, RouteOptions } from "fastify"
import { receiveWebhook } from "../../application/catalog/receive-webhook.ts"
import { queueRefresh } from "../../application/sync/queue-refresh.ts"
import { WRITER } from "../../domain/shared/access.ts"
import { beginRequest } from "../access/admission.ts"
import { parseJson, Refusal, unauthenticated } from "../shared/refusal.ts"
import { run } from "./run.ts"

/** GitHub sends nothing larger. */
export const MAX_WEBHOOK_BYTES = 25 * 2 ** 20

export const webhookRoute = (secret: Redacted.Redacted): RouteOptions => ({
  method: "POST",
  url: "/webhooks/github",
  config: { isSigned: true },
  bodyLimit: MAX_WEBHOOK_BYTES,
  handler: async (request, reply) => {
    const body = request.body instanceof Buffer ? request.body : Buffer.alloc(0)
    if (!isSignedWith(secret, body, requiredHeader(request, "X-Hub-Signature-256", 401))) {
      throw unauthenticated("The signature does not match")
    }
    request.caller = WRITER
    beginRequest(request, reply)
    const delivery = {
      id: request.headers["x-github-delivery"]?.toString(),
      event: requiredHeader(request, "X-GitHub-Event", 400),
      payload: parseJson(payloadText(request, body.toString())),
    }
    const outcome = await run(request, receiveWebhook(delivery))
    const isQueued = await run(request, queueRefresh(delivery))
    return { outcome: outcome === "ignored" && isQueued ? "queued" : outcome }
  },
})

/** Octokit's `verify` takes only text, and bodies that differ can decode to the same text. */
const isSignedWith = (secret: Redacted.Redacted, body: Uint8Array, signature: string): boolean => {
  const given = /^sha256=([0-9a-f]{64})$/.exec(signature)?.[1]
  const expected = createHmac("sha256", Redacted.value(secret)).update(body).digest()
  return given !== undefined && timingSafeEqual(Buffer.from(given, "hex"), expected)
}

const requiredHeader = ({ headers }: FastifyRequest, name: string, status: number): string => {
  const value = headers[name.toLowerCase()]
  if (typeof value === "string") return value
  throw new Refusal({ status, message: `The header ${name} is missing` })
}

const payloadText = ({ headers }: FastifyRequest, body: string): string => {
  const isForm = /^application\/x-www-form-urlencoded/i.test(headers["content-type"] ?? "")
  const text = isForm ? new URLSearchParams(body).get("payload") : body
  if (text !== null) return text
  throw new Refusal({ status: 400, message: "The form has no field named payload" })
}
