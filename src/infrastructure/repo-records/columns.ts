/** The names that each meaning goes by, as `normalise` spells them. An earlier one outranks a later. */
const NAMES = {
  id: "repoid repositoryid githubid databaseid id nodeid",
  owner:
    "ownerlogin owner ownername organizationlogin organization organisation org " +
    "organizationname organisationname orgname username user",
  name: "reponame repositoryname name repo repository projectname project",
  fullName: "fullname namewithowner ownerrepo slug",
  url: "htmlurl url fullurl weburl link cloneurl sshurl giturl",
  description: "description desc about",
  language: "language primarylanguage primarylanguagename programminglanguage mainlanguage lang",
  // GitHub's `watchers_count` is the star count, while `watchers` in `gh repo list` is not.
  stargazersCount:
    "stargazerscount stargazercount stargazerstotalcount stars starscount starcount stargazers " +
    "watcherscount",
  forksCount: "forkscount forkcount forks forkstotalcount",
  isPrivate: "isprivate private",
  visibility: "visibility",
  createdAt: "createdat created creationdate createddate datecreated createdon",
  updatedAt:
    "updatedat updated lastupdated lastupdateddate lastupdatedat lastupdate updateddate dateupdated updatedon",
  topics: "topics topicnames tags",
  license:
    "licensespdxid spdxid license licenseinfo licensekey licenseinfokey licensename licenseinfoname licensetype",
  homepage: "homepage homepageurl website",
  defaultBranch: "defaultbranch defaultbranchref defaultbranchrefname",
  // `gh` counts only open ones under `issues`, while an inventory's `Issue_Count` has closed ones too.
  openIssuesCount: "openissuescount openissuecount openissues issuestotalcount issues",
  isArchived: "isarchived archived isarchive",
  isFork: "isfork fork",
  pushedAt: "pushedat pushed lastpushed lastpushedat lastpush lastpushdate pusheddate",
  goneAt: "goneat deletedat",
  isDeleted: "isdeleted deleted",
} as const

export type Meaning = keyof typeof NAMES

export interface Columns {
  /** The column that each meaning is read from. */
  readonly sources: readonly { readonly meaning: Meaning; readonly index: number }[]
  readonly unused: readonly string[]
  /** Whether these are the columns of repos, with enough of them to tell which. */
  readonly canIdentify: boolean
  /** Whether they give the owner and the name, as the columns of little but a repo do. */
  readonly hasFullName: boolean
  /** Whether the id is called just that, with no node id to show that it is GitHub's. */
  readonly hasBareId: boolean
  /** Whether these are exactly the columns of `repodex export`. */
  readonly isExport: boolean
}

const EXPORT_HEADER =
  "id,owner,name,fullName,description,language,stargazersCount,forksCount,isPrivate,createdAt," +
  "updatedAt,topics,license,homepage,defaultBranch,openIssuesCount,isArchived,isFork,pushedAt,goneAt"

/** Finds what the names in a header, or the keys of an object, mean. */
export const resolveColumns = (names: readonly string[]): Columns => {
  const spellings = names.map(normalise)
  const best = new Map<Meaning, { index: number; rank: number }>()
  spellings.forEach((spelling, index) => {
    const known = KNOWN.get(spelling) ?? KNOWN.get(withoutFiller(spelling))
    if (known && known.rank < (best.get(known.meaning)?.rank ?? Infinity)) {
      best.set(known.meaning, { index, rank: known.rank })
    }
  })

  const sources = [...best].map(([meaning, { index }]) => ({ meaning, index }))
  const used = new Set(sources.map(({ index }) => index))
  const isOtherEntity = spellings.some((spelling) => OTHER_ENTITY_KEYS.has(spelling))
  const hasFullName = best.has("fullName") || (best.has("owner") && best.has("name"))
  const isExport = names.join() === EXPORT_HEADER
  return {
    sources,
    unused: names.flatMap((name, index) =>
      used.has(index) ? [] : name.trim() || `column ${index + 1}`,
    ),
    canIdentify:
      hasFullName || (!isOtherEntity && (best.has("id") || best.has("name") || best.has("url"))),
    hasFullName,
    hasBareId:
      spellings[best.get("id")?.index ?? -1] === "id" && !spellings.includes("nodeid") && !isExport,
    isExport,
  }
}

/** Users, issues, commits and releases have ids too, which must never be taken for a repo's. */
const OTHER_ENTITY_KEYS = new Set(["login", "authorassociation", "sha", "tagname"])

const FILLER = /^(github)?(repository|repo|numberof|numof|noof|num|total)?/

/** `Total_Issues` and the like keep their filler, since they count closed issues too. */
const withoutFiller = (spelling: string): string => {
  const bare = spelling.replace(FILLER, "")
  return bare === "issues" ? spelling : bare
}

const KNOWN = new Map(
  (Object.keys(NAMES) as Meaning[]).flatMap((meaning) =>
    NAMES[meaning].split(" ").map((name, rank) => [name, { meaning, rank }] as const),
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
