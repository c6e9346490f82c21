import { sign } from "@octokit/webhooks-methods"
import { JsonSchema, Schema, SchemaRepresentation } from "effect"
import { expect } from "vitest"
import api from "../../openapi.json" with { type: "json" }
import { AS, TOKENS } from "../support/tokens.ts"

const SECRET = "a made-up secret"
export const SETTINGS = { ...TOKENS, GITHUB_WEBHOOK_SECRET: SECRET, REPODEX_MAX_BODY_BYTES: "2000" }

export const operations = Object.fromEntries(
  Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [
      operation.operationId,
      { ...operation, path, method: method.toUpperCase() },
    ]),
  ),
)

/** Calls an operation, and throws unless the description has the response's status and shape. */
export const callAsDescribed = async (operationId: string, request) => {
  const { method, path, responses } = operations[operationId]
  const { url, id = 1, query, body: sent = {}, as = AS.writer, headers } = request
  const text = typeof sent === "string" ? sent : JSON.stringify(sent)
  const response = await fetch(`${url}${path.replace("{id}", id)}?${new URLSearchParams(query)}`, {
    method,
    body: method === "POST" ? text : undefined,
    headers: {
      "content-type": "application/json",
      "x-github-event": "repository",
      "x-hub-signature-256": await sign(SECRET, text),
      ...as,
      ...headers,
    },
  })

  expect(responses).toHaveProperty([response.status])
  const listed = responses[response.status]
  const described = listed.$ref ? api.components.responses[listed.$ref.split("/").at(-1)] : listed
  for (const [name, { required }] of Object.entries(described.headers ?? {})) {
    if (required) expect(response.headers.has(name), name).toBe(true)
  }
  const [mediaType] = response.headers.get("content-type").split(";")
  const body = await (mediaType === "application/json" ? response.json() : response.text())
  decode(described.content[mediaType].schema, body)
  return { status: response.status, body }
}

/** Throws unless the value fits one of the description's schemas. */
export const decode = (schema: object, value: unknown) => {
  const document = JsonSchema.fromSchemaOpenApi3_1({ ...schema, $defs: api.components.schemas })
  const codec = SchemaRepresentation.fromJsonSchemaDocument(document, { patterns: "apply" })
  Schema.decodeUnknownSync(codec)(value, { onExcessProperty: "error" })
}
