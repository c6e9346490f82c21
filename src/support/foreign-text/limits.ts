import { Data } from "effect"

export const MB = 2 ** 20

const size = (megabytes: number, describe: (limit: string) => string): Limit => ({
  max: megabytes * MB,
  message: describe(`the limit of ${megabytes} MB`),
})

const count = (max: number, things: string): Limit => ({
  max,
  message: `has more than the limit of ${max.toLocaleString("en")} ${things}`,
})

export interface Limit {
  readonly max: number
  /** Follows the name of the text, as in `all.zip is larger than…`. */
  readonly message: string
}

/**
 * Every bound on text that someone else wrote. Within them, a reader fits a heap of 256 MB, and
 * keeps the server from answering for a second at most.
 */
export const LIMITS = {
  /** A response that is held in memory whole. */
  response: size(32, (limit) => `is larger than ${limit}`),
  /** A download that is read or saved piece by piece. */
  download: { max: 2048 * MB, message: "is larger than the limit of 2 GB" },
  /** One file of an archive. It is read piece by piece, so this bounds the time of a zip bomb. */
  archiveEntry: { max: 1024 * MB, message: "unpacks to more than 1 GB. Unpack the archive" },
  sbom: size(256, (limit) => `is larger than ${limit}, unpacked`),
  sbomMemory: size(144, (limit) => `has more package data than ${limit} in memory`),
  /** Records that list every version of many packages take several MB. */
  advisoryRecord: size(16, (limit) => `has no end within ${limit}`),
  repoRecord: size(2, (limit) => `has no end within ${limit}`),
  piece: size(4, (limit) => `has a line, tag or text longer than ${limit}`),

  nesting: { max: 200, message: "is nested deeper than the limit of 200 levels" },
  /** Two characters of JSON can take sixty bytes in memory, so a bound on the size is not enough. */
  jsonContainers: count(200_000, "objects and lists"),
  jsonValues: count(1_000_000, "values"),
  yamlTokens: count(200_000, "YAML tokens"),
  /** Such as `{}`, numbers and broken lines in a list of records. Each takes time to pass over. */
  valuesWithoutRecord: count(100_000, "values in a row that are no record"),
  /** A line that opens a record and never closes it is scanned together with all that follows. */
  rescannedJson: size(16, (limit) => `has unclosed records that span more than ${limit} in all`),
  /** A record's versions and bounds are parsed, and compared with every version in use. */
  advisoryVersions: size(1, (limit) => `lists more versions than fit ${limit}`),
  advisoryBounds: count(2000, "ranges and bounds"),
  advisoryAliases: count(1000, "aliases"),

  parseMillis: { max: 1000, message: "takes longer to parse than the limit of a second" },
  millisPer64KB: { max: 60_000, message: "arrives more slowly than the limit of 64 KB a minute" },
  downloadMillis: { max: 7_200_000, message: "takes longer to arrive than the limit of two hours" },
} as const satisfies Record<string, Limit>

export type LimitName = keyof typeof LIMITS

/** The message follows the name of the text. */
export class LimitExceeded extends Data.TaggedError("LimitExceeded")<{
  readonly limit: LimitName
  readonly message: string
}> {}

export const limitExceeded = (limit: LimitName): LimitExceeded =>
  new LimitExceeded({ limit, message: LIMITS[limit].message })

/** Throws a `LimitExceeded` if `amount` is past the limit. */
export const checkLimit = (limit: LimitName, amount: number): void => {
  if (amount > LIMITS[limit].max) throw limitExceeded(limit)
}
