import { Effect, Result, Schema } from "effect"
import type { GitHubFailed } from "../../domain/catalog/github.ts"
import { runThenPause } from "../../support/foreign-text/time.ts"
import { BLOB, Blob } from "./blobs.ts"
import type { CatalogFile, CatalogWalk } from "./catalog-walk.ts"
import type { GitHubClient } from "./github-client.ts"
import { type Query, reasonIn, runQuery } from "./graphql.ts"
import type { PageKind } from "./page-sizes.ts"

export interface WantedFile {
  readonly walk: CatalogWalk
  readonly file: CatalogFile
}

const TARGET_PAGES: PageKind = { name: "targets", maxSize: 50 }

/** Gives a file to its walk, and returns the files that it leads to. */
export const visitFile = (
  { walk, file }: WantedFile,
  blob: Result.Result<Blob, string>,
): Effect.Effect<WantedFile[]> =>
  runThenPause(() => walk.visit(file, blob).map((next) => ({ walk, file: next })))

/** Fetches the files, and those that they lead to, for many repos in each request. */
export const followLocations = Effect.fnUntraced(function* (
  client: GitHubClient,
  org: string,
  wanted: readonly WantedFile[],
): Effect.fn.Return<void, GitHubFailed> {
  const queue = [...wanted]
  while (queue.length > 0) {
    const fetched = yield* client.withPageSize(
      TARGET_PAGES,
      (size) => fetchFiles(client, org, queue.slice(0, size)),
      queue.length,
    )
    queue.splice(0, fetched.length)
    for (const { walk, file, blob } of fetched) {
      queue.push(...(yield* visitFile({ walk, file }, blob)))
    }
  }
})

const fetchFiles = Effect.fnUntraced(function* (
  client: GitHubClient,
  org: string,
  wanted: readonly WantedFile[],
): Effect.fn.Return<(WantedFile & { blob: Result.Result<Blob, string> })[], GitHubFailed> {
  const variables = wanted.flatMap(({ walk, file }, index): [string, unknown][] => [
    [`name${index}`, walk.repo.fullName.split("/")[1]],
    [`path${index}`, `HEAD:${file.path}`],
  ])
  const { data, errors } = yield* runQuery(
    client,
    targetsQuery(wanted),
    { org, ...Object.fromEntries(variables) },
    wanted.length,
  )
  return wanted.map((each, index) => {
    const repo = data[`file${index}`]
    const error = errors.find(({ path }) => path?.[0] === `file${index}`)
    const failure = `GitHub did not show it${reasonIn(error)}.`
    return { ...each, blob: repo && !error ? Result.succeed(repo.object) : Result.fail(failure) }
  })
})

const TargetsData = Schema.Record(Schema.String, Schema.NullOr(Schema.Struct({ object: Blob })))

/** A path is foreign text, so it travels as a variable. */
const targetsQuery = (wanted: readonly WantedFile[]): Query<typeof TargetsData.Type> => {
  const variables = wanted.map((_, index) => `$name${index}: String!, $path${index}: String!`)
  const fields = wanted.map(
    (_, index) => `file${index}: repository(owner: $org, name: $name${index}) {
      object(expression: $path${index}) ${BLOB}
    }`,
  )
  return {
    text: `query LocationTargets($org: String!, ${variables.join(", ")}) { ${fields.join("\n")} }`,
    data: TargetsData,
    permission: "Contents: read",
    tolerates: ({ path }) => path?.[0] !== undefined,
  }
}
