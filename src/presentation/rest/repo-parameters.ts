import { Record, Result } from "effect"
import type { RepoQueryInput } from "../../domain/catalog/repo-query.ts"
import type { PackageFilterInput } from "../../domain/packages/package-filter.ts"
import { SEVERITIES } from "../../domain/packages/severity.ts"
import { InvalidId } from "../../domain/shared/errors.ts"
import type { PageInput } from "../../domain/shared/paging.ts"
import { invalid, type Parsed, parseOptional } from "../../domain/shared/parsed.ts"
import { SERVICE_STATES } from "../../domain/shared/service-state.ts"
import { longFromJson } from "../shared/long.ts"

export const repoIdParameter = (text: string): Result.Result<bigint, InvalidId> =>
  Result.mapError(
    longFromJson(text),
    (problem) =>
      new InvalidId({ field: "id", message: `Invalid GitHub repo ID: ${text} (${problem})` }),
  )

/** The arguments of `githubRepos`, with the filter's fields as parameters of their own. */
export const repoListInput = (
  url: string,
  hasHealth: boolean,
): Parsed<PageInput & RepoQueryInput> => {
  const query = new URLSearchParams(/\?(.*)/s.exec(url)?.[1])
  // Clients add a parameter such as `_` to get past caches.
  const unknown = [...query.keys()].find((name) => !Object.hasOwn(READERS, name) && name[0] !== "_")
  if (unknown !== undefined) {
    return invalid(unknown, `is not among the parameters: ${Object.keys(READERS).join(", ")}`)
  }
  if (!hasHealth && query.getAll("healthStates").some(Boolean)) {
    return invalid("healthStates", "is not known to a server that has only the catalog")
  }
  const values = Result.all(
    Record.map(READERS, (read: Reader<unknown>, name) => read(name, query.getAll(name))),
  ) as Parsed<{ [Name in keyof Readers]: Result.Result.Success<ReturnType<Readers[Name]>> }>

  return Result.map(values, ({ pageNumber, pageSize, orderBy, ...given }) => {
    const packageAt = (
      prefix: "dependsOn" | "hasFinding.package" | "hasAlert.package",
    ): PackageFilterInput | undefined =>
      ifAnyIsSet({
        name: given[`${prefix}.name`] ?? "",
        ecosystem: given[`${prefix}.ecosystem`],
        version: given[`${prefix}.version`],
        exactVersion: given[`${prefix}.exactVersion`],
        isDirect: given[`${prefix}.isDirect`],
      })
    const hasFinding = ifAnyIsSet({
      advisory: given["hasFinding.advisory"],
      package: packageAt("hasFinding.package"),
      repoId: given["hasFinding.repoId"],
      team: given["hasFinding.team"],
      minSeverity: given["hasFinding.minSeverity"],
      verdict: given["hasFinding.verdict"],
    })
    const hasAlert = ifAnyIsSet({
      states: given["hasAlert.states"],
      advisory: given["hasAlert.advisory"],
      package: packageAt("hasAlert.package"),
      repoId: given["hasAlert.repoId"],
      teams: given["hasAlert.teams"],
      hasTeam: given["hasAlert.hasTeam"],
      severities: given["hasAlert.severities"],
      kinds: given["hasAlert.kinds"],
      verdict: given["hasAlert.verdict"],
      scope: given["hasAlert.scope"],
      hasFix: given["hasAlert.hasFix"],
      isArchived: given["hasAlert.isArchived"],
      openedSince: given["hasAlert.openedSince"],
      closedSince: given["hasAlert.closedSince"],
    })
    const filter = { ...given, dependsOn: packageAt("dependsOn"), hasFinding, hasAlert }
    return { pageNumber, pageSize, orderBy, filter }
  })
}

const ifAnyIsSet = <Fields extends object>(fields: Fields): Fields | undefined =>
  Object.values(fields)
    .flat()
    .some((value) => value !== undefined && value !== "")
    ? fields
    : undefined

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

const oneOf = <Word extends string>(words: readonly Word[]): Reader<Word | undefined> =>
  single(`one of ${words.join(", ")}`, (given) => words.find((word) => word === given))

/** Takes `name=a&name=b` and `name=a,b` alike. */
const list: Reader<string[]> = (_name, texts) =>
  Result.succeed(texts.flatMap((each) => each.split(",")).filter(Boolean))

const listOf =
  <Word extends string>(words: readonly Word[]): Reader<Word[]> =>
  (name, texts) =>
    list(name, texts).pipe(
      Result.flatMap((items) => Result.all(items.map((item) => oneOf(words)(name, [item])))),
      Result.map((items) => items.filter((item) => item !== undefined)),
    )

const id = single("an id", (given) => Result.getOrUndefined(longFromJson(given)))
const verdict = oneOf(["AFFECTED", "UNKNOWN"] as const)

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
  notPushedSince: text,
  isPrivate: flag,
  isArchived: flag,
  isFork: flag,
  includeGone: flag,
  team: text,
  teams: list,
  hasTeam: flag,
  healthStates: listOf(SERVICE_STATES),
  hasSnapshot: flag,
  hasBlindSpot: flag,
  "dependsOn.name": text,
  "dependsOn.ecosystem": text,
  "dependsOn.version": text,
  "dependsOn.exactVersion": text,
  "dependsOn.isDirect": flag,
  "hasFinding.advisory": text,
  "hasFinding.package.name": text,
  "hasFinding.package.ecosystem": text,
  "hasFinding.package.version": text,
  "hasFinding.package.exactVersion": text,
  "hasFinding.package.isDirect": flag,
  "hasFinding.repoId": id,
  "hasFinding.team": text,
  "hasFinding.minSeverity": oneOf(SEVERITIES),
  "hasFinding.verdict": verdict,
  "hasAlert.states": listOf(["OPEN", "DISMISSED", "CLOSED"] as const),
  "hasAlert.advisory": text,
  "hasAlert.package.name": text,
  "hasAlert.package.ecosystem": text,
  "hasAlert.package.version": text,
  "hasAlert.package.exactVersion": text,
  "hasAlert.package.isDirect": flag,
  "hasAlert.repoId": id,
  "hasAlert.teams": list,
  "hasAlert.hasTeam": flag,
  "hasAlert.severities": listOf(SEVERITIES),
  "hasAlert.kinds": listOf(["VULNERABILITY", "MALWARE", "INFORMATIONAL"] as const),
  "hasAlert.verdict": verdict,
  "hasAlert.scope": oneOf(["RUNTIME", "DEVELOPMENT"] as const),
  "hasAlert.hasFix": flag,
  "hasAlert.isArchived": flag,
  "hasAlert.openedSince": text,
  "hasAlert.closedSince": text,
}

type Readers = typeof READERS
