import { Effect, Layer, Result, Stream } from "effect"
import { AdvisoryFeed, type FeedChange, FeedFailed } from "../../domain/advisories/advisory-feed.ts"
import type { AdvisoryItem } from "../../domain/advisories/advisory-files.ts"
import { OSV_ECOSYSTEMS } from "../../domain/packages/covered-ecosystems.ts"
import { parseInstant } from "../../domain/shared/instant.ts"
import { readArchive } from "../files/advisories/archive.ts"
import { coveredEcosystem } from "../files/advisories/osv-packages.ts"
import { idOf } from "../files/advisories/osv-record.ts"
import { readRecords } from "../files/advisories/record-text.ts"
import { readText } from "../files/file-text.ts"
import { saveTemporarily } from "../files/temporary-file.ts"
import { download, DownloadFailed } from "../http/download.ts"

const CHANGES = "modified_id.csv"

/** OSV's export at `base`, or a mirror of it. */
export const osvFeed = (base: string): Layer.Layer<AdvisoryFeed> => {
  const open = (path: readonly string[]): ReturnType<typeof download> =>
    download(new URL([base, ...path.map(encodeURIComponent)].join("/")))

  return Layer.succeed(AdvisoryFeed, {
    address: base,

    all: (ecosystem) => {
      const path = [folderOf(ecosystem), "all.zip"]
      const name = path.join("/")
      return open(path).pipe(
        Effect.flatMap(saveTemporarily),
        Effect.mapError(cannotDownload(name)),
        Effect.map((file) =>
          Stream.mapError(
            readArchive(name, file),
            ({ message }) =>
              new FeedFailed({ message: `${name} ${message}.`, isUnavailable: false }),
          ),
        ),
        Stream.unwrap,
      )
    },

    changes: Stream.unwrap(Effect.map(open([CHANGES]), readText)).pipe(
      Stream.mapError(cannotDownload(CHANGES)),
      Stream.map(({ text }) => text),
      Stream.splitLines,
      Stream.filter((line) => line.trim() !== ""),
      Stream.map((line) => ({ line, change: parseChange(line) })),
      Stream.filter(
        ({ line, change }) => Result.isSuccess(change) || !isOfUncoveredEcosystem(line),
      ),
      Stream.mapEffect(({ change }) => Effect.fromResult(change)),
    ),

    one: (ecosystem, id) => {
      const path = [folderOf(ecosystem), `${id}.json`]
      const place = path.join("/")
      return Stream.unwrap(
        Effect.map(open(path), (body) => readRecords(place, readText(body))),
      ).pipe(
        Stream.catchIf(
          (failure) => failure instanceof DownloadFailed && failure.status === 404,
          () =>
            Stream.succeed<AdvisoryItem>({
              kind: "note",
              place,
              message: "is listed, but the feed does not have it",
            }),
        ),
        Stream.mapError(cannotDownload(place)),
      )
    },
  })
}

const folderOf = (ecosystem: string): string => OSV_ECOSYSTEMS.get(ecosystem) ?? ecosystem

/** A failure without a status had no answer, or one that broke off. */
const cannotDownload =
  (name: string) =>
  ({ message, status }: { readonly message: string; readonly status?: number }): FeedFailed =>
    new FeedFailed({
      message: `Cannot download ${name}: ${message}.`,
      isUnavailable: status === undefined || status === 408 || status === 429 || status >= 500,
    })

/** Such as `2024-05-01T12:00:00Z,PyPI/PYSEC-0000-1`. */
const CHANGE = /^"?([^",]+)"?,"?(.+)\/([^/"]+)"?$/

const isOfUncoveredEcosystem = (line: string): boolean => {
  const folder = /^[^,<]*,"?([^/<]+)\//.exec(line)?.[1]
  return folder !== undefined && coveredEcosystem(folder) === undefined
}

/** Any other line that cannot be read may stand for any change, so no position may pass it. */
const parseChange = (line: string): Result.Result<FeedChange, FeedFailed> => {
  const [, time = "", folder = "", id] = CHANGE.exec(line.trim()) ?? []
  const parsed = Result.all({ modified: parseInstant("modified", time), id: idOf(id) })
  return Result.mapBoth(parsed, {
    onSuccess: (change) => ({ ...change, ecosystem: coveredEcosystem(folder) }),
    onFailure: () =>
      new FeedFailed({
        message: `${CHANGES} has a line that is not TIME,ECOSYSTEM/ID: ${JSON.stringify(line.slice(0, 80))}.`,
        isUnavailable: false,
      }),
  })
}
