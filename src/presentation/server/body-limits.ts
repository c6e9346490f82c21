import { Transform } from "node:stream"
import type { FastifyInstance, FastifyRequest, preParsingHookHandler } from "fastify"
import type { Right } from "../../domain/shared/access.ts"
import { MAX_WEBHOOK_BYTES } from "../rest/webhook-routes.ts"
import { type ByteBudget, type Transfer, makeByteBudget } from "../shared/byte-budget.ts"
import { Refusal, unavailable } from "../shared/refusal.ts"

/** An answer, or the body of an admitted request, of up to this size counts toward no budget. */
const SMALL_BYTES = 64 * 1024

/** The budget for large answers that their clients have yet to read. */
const MAX_UNSENT_BYTES = 256 * 2 ** 20

/** Parsed, the two bytes of `{}` take about sixty, so size alone does not bound a body's memory. */
const BYTES_PER_BRACKET = 24

/**
 * Gives routes each body as a `Buffer`, and bounds the memory of all bodies together. Each right has
 * a budget of its own, so that nobody can use up that of a higher one.
 */
export const limitBodies = (app: FastifyInstance, maxBytes: number): void => {
  const budgets: Record<Right | "unverified", ByteBudget> = {
    public: makeByteBudget(maxBytes),
    read: makeByteBudget(maxBytes),
    write: makeByteBudget(2 * maxBytes),
    unverified: makeByteBudget(2 * MAX_WEBHOOK_BYTES),
  }
  const unsent = makeByteBudget(MAX_UNSENT_BYTES)
  const uploads = new WeakMap<FastifyRequest, Transfer>()

  const countBytes: preParsingHookHandler = (request, _reply, payload, done) => {
    const { "content-length": length, "content-encoding": encoding } = request.headers
    const { isSigned } = request.routeOptions.config
    let uncounted = isSigned ? 0 : SMALL_BYTES
    if (Number(length) <= uncounted && encoding === undefined) {
      done(null, payload)
      return
    }

    const budget = budgets[isSigned ? "unverified" : request.caller.right]
    let upload: Transfer | undefined
    const counted = new Transform({
      transform(chunk: Buffer, _encoding, next) {
        // Fastify compares this with Content-Length.
        Object.assign(this, { receivedEncodedLength: payload.receivedEncodedLength })
        uncounted -= chunk.length
        if (uncounted < 0) uploads.set(request, (upload ??= budget(() => this.destroy(busy()))))
        upload?.add(chunk.length)
        next(null, chunk)
      },
    })
    counted.on("end", () => upload?.pin()).on("error", () => undefined)
    done(null, payload.on("error", (error) => counted.destroy(error)).pipe(counted))
  }

  app.removeAllContentTypeParsers()
  app.addContentTypeParser<Buffer>("*", { parseAs: "buffer" }, (request, body, done) => {
    const max = Math.floor(request.routeOptions.bodyLimit / BYTES_PER_BRACKET)
    if (body.length <= SMALL_BYTES || !opensMoreThan(body, max)) done(null, body)
    else done(bodyTooLarge(request, `open at most ${max} brackets`))
  })

  // Some clients name their character set in this header. Their body is not compressed.
  app.addHook("preParsing", ({ headers }, _reply, payload, done) => {
    const isCharset = /^(utf|iso|us-ascii)/i.test(headers["content-encoding"] ?? "")
    if (isCharset) headers["content-encoding"] = "identity"
    done(null, payload)
  })

  // As the last of a route's own hooks, this sees the decompressed body.
  app.addHook("onRoute", (route) => {
    if (route.method === "GET" || route.method === "HEAD") return
    route.preParsing = [route.preParsing ?? [], countBytes].flat()
  })

  // A request's work is over here, even if its client has left.
  app.addHook("onSend", (request, { raw: response }, answer, done) => {
    uploads.get(request)?.release()
    if (typeof answer !== "string" || answer.length <= SMALL_BYTES || response.closed) {
      done()
      return
    }
    // A buffer waits outside the heap.
    const bytes = Buffer.from(answer)
    const download = unsent(() => response.destroy())
    response.once("close", download.release)
    download.add(bytes.length)
    done(null, bytes)
  })
}

/** `rule` completes "The body must". */
export const bodyTooLarge = ({ routeOptions }: FastifyRequest, rule: string): Refusal => {
  const limit = routeOptions.config.isSigned ? "GitHub's own limit" : "REPODEX_MAX_BODY_BYTES"
  const message = `The body must ${rule} (${limit})`
  return new Refusal({ status: 413, code: "TOO_COMPLEX", message })
}

const busy = (): Refusal => unavailable("The server is busy with other large requests")

const opensMoreThan = (body: Buffer, limit: number): boolean => {
  let count = 0
  for (const bracket of ["{", "["]) {
    for (let at = body.indexOf(bracket); at !== -1; at = body.indexOf(bracket, at + 1)) {
      if (++count > limit) return true
    }
  }
  return false
}
