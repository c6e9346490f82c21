import { Effect, Layer, Result, Stream } from "effect"
import { AdvisoryFeed, type FeedChange, FeedFailed } from "../../domain/advisories/advisory-feed.ts"
import type { AdvisoryItem, Remark } from "../../domain/advisories/advisory-files.ts"
import { OSV_ECOSYSTEMS } from "../../domain/packages/covered-ecosystems.ts"
import { parseInstant } from "../../domain/shared/instant.ts"
import { readArchive } from "../files/advisories/archive.ts"
import { coveredEcosystem } from "../files/advisories/osv-packages.ts"
import { idOf } from "../files/advisories/osv-record.ts"
import { readBytes, reportingFaults } from "../files/advisories/record-text.ts"
import { readText } from "../files/file-text.ts"
import { saveTemporarily } from "../files/temporary-file.ts"
import { detach } from "../../support/foreign-text/detach.ts"
import { splitLines } from "../../support/foreign-text/lines.ts"
import { download, downloadWhole } from "../http/download.ts"

const CHANGES = "modified_id.csv"
const PARALLEL_FETCHES = 6

/** OSV's export at `base`, or a mirror of it. */
export const osvFeed = (base: string): Layer.Layer<AdvisoryFeed> => {
  const urlOf = (path: readonly string[]): URL =>
    new URL([base, ...path.map(encodeURIComponent)].join("/"))
  const open = (path: readonly string[]): ReturnType<typeof download> => download(urlOf(path))

  const fetchRecord = ({
    folder,
    id,
  }: FeedChange): Effect.Effect<Stream.Stream<AdvisoryItem>, FeedFailed> => {
    const path = [folder, `${id}.json`]
    const place = path.join("/")
    const remark = (kind: Remark["kind"], message: string): Effect.Effect<Stream.Stream<Remark>> =>
      Effect.succeed(Stream.succeed({ kind, place, message }))
    return downloadWhole(urlOf(path)).pipe(
      Effect.map((bytes) => reportingFaults(place, readBytes(place, bytes))),
      Effect.catchTag("LimitExceeded", ({ message }) => remark("unreadable", message)),
      Effect.catchIf(
        ({ status }) => status === 404,
        () => remark("note", "is listed, but the feed does not have it"),
      ),
      Effect.mapError(cannotDownload(place)),
    )
  }

  return Layer.succeed(AdvisoryFeed, {
    address: base,

    all: (ecosystem) => {
      const path = [folderOf(ecosystem), "all.zip"]
      const name = path.join("/")
      return open(path).pipe(
        Effect.flatMap(saveTemporarily),
        Effect.mapError(cannotDownload(name)),
        Effect.map((file) =>
          Stream.mapError(readArchive(name, file), ({ message }) => malformed(name, message)),
        ),
        Stream.unwrap,
      )
    },

    changes: Stream.unwrap(Effect.map(open([CHANGES]), readText)).pipe(
      Stream.mapError(cannotDownload(CHANGES)),
      Stream.map(({ text }) => text),
      splitLines,
      Stream.catchTag("LimitExceeded", ({ message }) => Stream.fail(malformed(CHANGES, message))),
      Stream.chunks,
      Stream.mapEffect((lines) => Effect.fromResult(parseChanges(lines))),
      Stream.flattenIterable,
    ),

    // Bytes lie outside the heap, so only the downloads run side by side, and not the parsing.
    records: (changes) =>
      Stream.fromArray(changes).pipe(
        Stream.mapEffect(fetchRecord, { concurrency: PARALLEL_FETCHES }),
        Stream.flatten,
      ),
  })
}

const folderOf = (ecosystem: string): string => OSV_ECOSYSTEMS.get(ecosystem) ?? ecosystem

const malformed = (name: string, fault: string): FeedFailed =>
  new FeedFailed({ message: `${name} ${fault}.`, isUnavailable: false })

/** A failure without a status had no answer, or one that broke off. */
const cannotDownload =
  (name: string) =>
  ({ message, status }: { readonly message: string; readonly status?: number }): FeedFailed =>
    new FeedFailed({
      message: `Cannot download ${name}: ${message}.`,
      isUnavailable: status === undefined || status === 408 || status === 429 || status >= 500,
    })

/** Such as `2024-05-01T12:00:00Z,PyPI/PYSEC-0000-1`. */
const CHANGE = /^"?([^",]+)"?,"?([^"]{1,200})\/([^/"]+)"?$/

const isOfUncoveredEcosystem = (line: string): boolean => {
  const folder = /^[^,<]*,"?([^/<]+)\//.exec(line)?.[1]
  return folder !== undefined && coveredEcosystem(folder) === undefined
}

/** A line that cannot be read may stand for any change to its ecosystem, so it fails the round. */
const parseChanges = (lines: readonly string[]): Result.Result<FeedChange[], FeedFailed> => {
  const changes: FeedChange[] = []
  for (const line of lines) {
    const change = parseChange(line)
    if (change) changes.push(change)
    else if (!isOfUncoveredEcosystem(line)) {
      const start = JSON.stringify(line.slice(0, 80))
      return Result.fail(malformed(CHANGES, `has a line that is not TIME,ECOSYSTEM/ID: ${start}`))
    }
  }
  return Result.succeed(changes)
}

const parseChange = (line: string): FeedChange | undefined => {
  const [, time = "", folder = "", name] = CHANGE.exec(line.trim()) ?? []
  const modified = Result.getOrUndefined(parseInstant("modified", time))
  const id = Result.getOrUndefined(idOf(name))
  if (modified === undefined || id === undefined) return undefined
  return { id: detach(id), modified, folder: detach(folder), ecosystem: coveredEcosystem(folder) }
}
