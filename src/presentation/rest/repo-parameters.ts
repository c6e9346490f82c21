import { Record, Result } from "effect"
import type { RepoQueryInput } from "../../domain/catalog/repo-query.ts"
import { InvalidId } from "../../domain/shared/errors.ts"
import type { PageInput } from "../../domain/shared/paging.ts"
import { invalid, type Parsed, parseOptional } from "../../domain/shared/parsed.ts"
import { longFromJson } from "../shared/long.ts"

export const repoIdParameter = (text: string): Result.Result<bigint, InvalidId> =>
  Result.mapError(
    longFromJson(text),
    (problem) =>
      new InvalidId({ field: "id", message: `Invalid GitHub repo ID: ${text} (${problem})` }),
  )

/** The arguments of `githubRepos`, with the filter's fields as parameters of their own. */
export const repoListInput = (url: string): Parsed<PageInput & RepoQueryInput> => {
  const query = new URLSearchParams(/\?(.*)/s.exec(url)?.[1])
  // Clients add a parameter such as `_` to get past caches.
  const unknown = [...query.keys()].find((name) => !Object.hasOwn(READERS, name) && name[0] !== "_")
  if (unknown !== undefined) {
    return invalid(unknown, `is not among the parameters: ${Object.keys(READERS).join(", ")}`)
  }
  const values = Result.all(
    Record.map(READERS, (read: Reader<unknown>, name) => read(name, query.getAll(name))),
  ) as Parsed<{ [Name in keyof Readers]: Result.Result.Success<ReturnType<Readers[Name]>> }>

  return Result.map(values, ({ pageNumber, pageSize, orderBy, ...filter }) => {
    const { "dependsOn.name": name, "dependsOn.version": version } = filter
    const ecosystem = filter["dependsOn.ecosystem"]
    const dependsOn =
      (name ?? ecosystem ?? version) ? { name: name ?? "", ecosystem, version } : null
    return { pageNumber, pageSize, orderBy, filter: { ...filter, dependsOn } }
  })
}

type Reader<A> = (name: string, texts: readonly string[]) => Parsed<A>

/** An empty parameter counts as absent, which is how an HTML form sends an unfilled field. */
const single =
  <A>(expected: string, parse: (text: string) => A | undefined): Reader<A | undefined> =>
  (name, [first]) =>
    parseOptional(first || undefined, (given) => {
      const value = parse(given)
      const problem = `must be ${expected}, but was ${JSON.stringify(given)}`
      return value === undefined ? invalid(name, problem) : Result.succeed(value)
    })

const text = single("text", (given) => given)
const integer = single("a whole number", (given) => (/^-?\d+$/.test(given) ? +given : undefined))
const flag = single("true or false", (given) =>
  given === "true" || given === "false" ? given === "true" : undefined,
)

/** Takes `name=a&name=b` and `name=a,b` alike. */
const list: Reader<string[]> = (_name, texts) =>
  Result.succeed(texts.flatMap((each) => each.split(",")).filter(Boolean))

const READERS = {
  pageNumber: integer,
  pageSize: integer,
  orderBy: text,
  search: text,
  owners: list,
  languages: list,
  licenses: list,
  topics: list,
  minStars: integer,
  maxStars: integer,
  pushedAfter: text,
  pushedBefore: text,
  isPrivate: flag,
  isArchived: flag,
  isFork: flag,
  includeGone: flag,
  team: text,
  hasTeam: flag,
  "dependsOn.name": text,
  "dependsOn.ecosystem": text,
  "dependsOn.version": text,
}

type Readers = typeof READERS
