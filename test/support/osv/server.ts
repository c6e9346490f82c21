import type { ServerResponse } from "node:http"
import { Readable } from "node:stream"
import { listenOnLoopback } from "../loopback.ts"
import { archiveOf } from "./zip.ts"

export interface OsvJson {
  readonly id: string
  readonly modified: string
}

export interface Reply {
  readonly status?: number
  readonly body?: string | Buffer
  /** How often the body is sent. */
  readonly times?: number
  /** After the body, the connection is cut, or stays open and silent. */
  readonly ending?: "cut" | "silence"
}

export interface OsvModel {
  url: string
  /** By OSV's name of their ecosystem. */
  records: Record<string, OsvJson[]>
  /** By path, such as `npm/all.zip`: what to answer in place of the export. */
  replies: Record<string, Reply>
  /** The path of each request. */
  readonly requests: string[]
}

const BASE = "/export/"

/** A loopback server with the layout of OSV's export. */
export const listenAsOsv = async (
  records: OsvModel["records"],
): Promise<{ osv: OsvModel; close: () => void }> => {
  const osv: OsvModel = { url: "", records, replies: {}, requests: [] }
  const { url, close } = await listenOnLoopback(
    (request, response) => void respond(osv, request.url ?? "", response),
  )
  osv.url = url + BASE.slice(0, -1)
  return { osv, close }
}

const respond = async (osv: OsvModel, url: string, response: ServerResponse): Promise<void> => {
  const path = decodeURIComponent(url.replace(BASE, ""))
  osv.requests.push(path)
  const { status = 200, body = "", times, ending } = osv.replies[path] ?? (await answer(osv, path))
  response.writeHead(status)
  if (times) Readable.from(Array<typeof body>(times).fill(body)).pipe(response)
  else if (ending) response.write(body, () => ending === "cut" && response.destroy())
  else response.end(body)
}

const answer = async ({ records }: OsvModel, path: string): Promise<Reply> => {
  if (path === "modified_id.csv") {
    const lines = Object.entries(records)
      .flatMap(([ecosystem, own]) => own.map((record) => ({ ...record, ecosystem })))
      .sort((left, right) => Date.parse(right.modified) - Date.parse(left.modified))
      .map(({ modified, ecosystem, id }) => `${modified},${ecosystem}/${id}\n`)
    return { body: lines.join("") }
  }
  const [ecosystem = "", file] = path.split("/")
  const own = records[ecosystem]
  if (own && file === "all.zip") return { body: await archiveOf(own) }
  const record = own?.find(({ id }) => file === `${id}.json`)
  return record ? { body: JSON.stringify(record) } : { status: 404 }
}
