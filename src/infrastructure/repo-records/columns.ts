import { Record } from "effect"
import { ADDED_FIELDS, REPO_FIELD_NAMES, type RepoField } from "../../domain/catalog/repo-fields.ts"
import type { RepoRecordInput } from "../../domain/catalog/repo-record.ts"
import type { Optional } from "../../domain/shared/parsed.ts"
import { readDate } from "./dates.ts"
import { readLicense } from "./licenses.ts"
import { readCount, readId } from "./numbers.ts"
import { readTopics } from "./topics.ts"
import {
  readDeleted,
  readFlag,
  readLink,
  readNested,
  readText,
  readVisibility,
  type ValueReader,
} from "./values.ts"

/** What the columns of one row say, before they are combined into a record. */
export interface RowValues extends RepoRecordInput {
  readonly url?: Optional<string>
  /** Whether the visibility is a private one. */
  readonly visibility?: Optional<boolean>
}

export type Meaning = RepoField | "url" | "visibility" | "isDeleted"

/** A column's reader, and its names as `normalise` spells them. An earlier name outranks a later. */
type Column<A> = readonly [read: ValueReader<Exclude<A, undefined>>, names: string]

const COLUMNS: { readonly [M in Meaning]: Column<RowValues[M]> } = {
  id: [readId, "repoid repositoryid githubid databaseid id nodeid"],
  owner: [
    readNested(["login", "name"]),
    "ownerlogin owner ownername organizationlogin organization organisation org " +
      "organizationname organisationname orgname username user",
  ],
  name: [readLink, "reponame repositoryname name repo repository projectname project"],
  fullName: [readLink, "fullname namewithowner ownerrepo slug"],
  url: [readLink, "htmlurl url fullurl weburl link cloneurl sshurl giturl"],
  description: [readText, "description desc about"],
  language: [
    readNested(["name"]),
    "language primarylanguage primarylanguagename programminglanguage mainlanguage lang",
  ],
  // GitHub's `watchers_count` is the star count, while `watchers` in `gh repo list` is not.
  stargazersCount: [
    readCount,
    "stargazerscount stargazercount stargazerstotalcount stars starscount starcount stargazers " +
      "watcherscount",
  ],
  forksCount: [readCount, "forkscount forkcount forks forkstotalcount"],
  isPrivate: [readFlag, "isprivate private"],
  visibility: [readVisibility, "visibility"],
  createdAt: [readDate, "createdat created creationdate createddate datecreated createdon"],
  updatedAt: [
    readDate,
    "updatedat updated lastupdated lastupdateddate lastupdatedat lastupdate updateddate dateupdated updatedon",
  ],
  topics: [readTopics, "topics topicnames tags"],
  license: [
    readLicense,
    "licensespdxid spdxid license licenseinfo licensekey licenseinfokey licensename licenseinfoname licensetype",
  ],
  homepage: [readLink, "homepage homepageurl website"],
  defaultBranch: [readNested(["name"]), "defaultbranch defaultbranchref defaultbranchrefname"],
  // `gh` counts only open ones under `issues`, while an inventory's `Issue_Count` has closed ones too.
  openIssuesCount: [readCount, "openissuescount openissuecount openissues issuestotalcount issues"],
  isArchived: [readFlag, "isarchived archived isarchive"],
  isFork: [readFlag, "isfork fork"],
  pushedAt: [readDate, "pushedat pushed lastpushed lastpushedat lastpush lastpushdate pusheddate"],
  goneAt: [readDate, "goneat deletedat"],
  isDeleted: [readDeleted, "isdeleted deleted"],
}

/** The column that a meaning is read from. `rank` is the place of its name in `COLUMNS`. */
interface Source {
  readonly meaning: Meaning
  readonly read: ValueReader<unknown>
  readonly rank: number
  readonly index: number
}

export interface Columns {
  readonly sources: readonly Source[]
  readonly unused: readonly string[]
  /** Whether these are the columns of repos, with enough of them to tell which. */
  readonly canIdentify: boolean
  /** Whether the id column is called just `id`, with no node id to show that it is GitHub's. */
  readonly hasBareId: boolean
  /** Whether these are exactly the columns of `repodex export`, in this release or an earlier one. */
  readonly isExport: boolean
}

/** Finds what the names in a header, or the keys of an object, mean. */
export const resolveColumns = (names: readonly string[]): Columns => {
  const spellings = names.map(normalise)
  const best = new Map<Meaning, Source>()
  spellings.forEach((spelling, index) => {
    const known = MEANINGS_BY_NAME.get(spelling) ?? MEANINGS_BY_NAME.get(withoutPrefix(spelling))
    if (known && known.rank < (best.get(known.meaning)?.rank ?? Infinity)) {
      best.set(known.meaning, { ...known, index })
    }
  })

  const sources = [...best.values()]
  const used = new Set(sources.map(({ index }) => index))
  const isOtherEntity = spellings.some((spelling) => OTHER_ENTITY_KEYS.has(spelling))
  const hasFullName = best.has("fullName") || (best.has("owner") && best.has("name"))
  const isExport =
    names.length >= REPO_FIELD_NAMES.length - ADDED_FIELDS.length &&
    names.every((name, index) => name === REPO_FIELD_NAMES[index])
  return {
    sources,
    unused: names.flatMap((name, index) =>
      used.has(index) ? [] : name.trim() || `column ${index + 1}`,
    ),
    canIdentify:
      hasFullName || (!isOtherEntity && (best.has("id") || best.has("name") || best.has("url"))),
    hasBareId:
      spellings[best.get("id")?.index ?? -1] === "id" && !spellings.includes("nodeid") && !isExport,
    isExport,
  }
}

/** Users, issues, commits and releases have ids too, which must never be taken for a repo's. */
const OTHER_ENTITY_KEYS = new Set(["login", "authorassociation", "sha", "tagname"])

const PREFIX = /^(github)?(repository|repo|numberof|numof|noof|num|total)?/

/** `Total_Issues` and the like keep their prefix, since they count closed issues too. */
const withoutPrefix = (spelling: string): string => {
  const bare = spelling.replace(PREFIX, "")
  return bare === "issues" ? spelling : bare
}

const MEANINGS_BY_NAME = new Map(
  Record.toEntries(COLUMNS).flatMap(([meaning, [read, names]]) =>
    names.split(" ").map((name, rank) => [name, { meaning, read, rank }] as const),
  ),
)

/** Graph databases put a column's type in its header, as in `stars:int` and `repoId:ID(Repo)`. */
const TYPE_SUFFIX =
  /(?<=\w):(id(\(.*\))?|string|int|integer|long|short|float|double|bool|boolean|(local)?date(time)?)(\[\])?\s*$/

const normalise = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(TYPE_SUFFIX, "")
    .replace(/\(utc\)|[^\p{L}\p{N}]/gu, "")
    .replace("licence", "license")
