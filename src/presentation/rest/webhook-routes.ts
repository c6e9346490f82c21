import type { IncomingMessage } from "node:http"
import { Effect, type Redacted } from "effect"
import { receiveWebhook } from "../../application/catalog/receive-webhook.ts"
import { CurrentCaller, WRITER } from "../../domain/shared/access.ts"
import { type BodyReader, makeBodyReader, parseJson } from "../http/request-body.ts"
import { jsonReply, RequestRefused, type Route } from "../http/route.ts"
import { isSignedWith } from "./webhook-signature.ts"

/** GitHub sends nothing larger. */
const MAX_BODY_BYTES = 25 * 1024 * 1024

/** Without a secret no delivery could be trusted, so there is no route. */
export const webhookRoutes = (secret: Redacted.Redacted | undefined): readonly Route[] =>
  secret === undefined
    ? []
    : [
        {
          method: "POST",
          path: "/webhooks/github",
          exemption: "signed",
          handle: receiveSignedWith(secret, makeBodyReader(MAX_BODY_BYTES, "GitHub's own limit")),
        },
      ]

const receiveSignedWith = (secret: Redacted.Redacted, readBody: BodyReader): Route["handle"] =>
  Effect.fnUntraced(function* ({ message, response }) {
    const signature = yield* requiredHeader(message, "X-Hub-Signature-256", 401)
    const body = yield* readBody(message, response)
    if (!isSignedWith(secret, body, signature)) {
      return yield* new RequestRefused({ status: 401, message: "The signature does not match" })
    }
    const event = yield* requiredHeader(message, "X-GitHub-Event", 400)
    const payload = yield* parseJson(yield* payloadText(message, body))
    const id = message.headers["x-github-delivery"]?.toString()
    const outcome = yield* receiveWebhook({ id, event, payload }).pipe(
      Effect.provideService(CurrentCaller, WRITER),
    )
    return jsonReply(200, { outcome })
  })

const requiredHeader = (
  request: IncomingMessage,
  name: string,
  status: number,
): Effect.Effect<string, RequestRefused> => {
  const value = request.headers[name.toLowerCase()]
  return typeof value === "string"
    ? Effect.succeed(value)
    : new RequestRefused({ status, message: `The header ${name} is missing` })
}

const payloadText = (
  request: IncomingMessage,
  body: Buffer,
): Effect.Effect<string, RequestRefused> => {
  const isForm = /^application\/x-www-form-urlencoded/i.test(request.headers["content-type"] ?? "")
  const text = isForm ? new URLSearchParams(body.toString()).get("payload") : body.toString()
  return text === null
    ? new RequestRefused({ status: 400, message: "The form has no field named payload" })
    : Effect.succeed(text)
}
