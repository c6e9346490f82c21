import { EMPTY_DETAILS } from "../../src/domain/catalog/repo-patch.ts"
import type {
  Repo,
  RepoFullName,
  RepoId,
  RepoName,
  RepoOwner,
} from "../../src/domain/catalog/repo.ts"
import { instantFromMillis } from "../../src/domain/shared/instant.ts"
import { seededRandom } from "./random.ts"

/** Occurs in exactly `RARE_WORD_HITS` descriptions, whatever the number of repos. */
export const RARE_WORD = "quixotic"
const RARE_WORD_HITS = 50

const ONSETS = "b c d f g h j k l m n p r s t v w z br ch cl cr fl gr pl pr sh sp st th tr".split(
  " ",
)
const RIMES = "a e i o u ar en er in on or ed es it al an ic ow ay ust ing".split(" ")
const SYLLABLES = RIMES.flatMap((rime) => ONSETS.map((onset) => onset + rime))
const LICENSES = ["MIT", "Apache-2.0", "GPL-3.0", "BSD-3-Clause", "MPL-2.0", "ISC", "Unlicense"]
const FIRST_DAY = Date.UTC(2008, 0, 1)
const LAST_DAY = Date.UTC(2026, 0, 1)

/** A distinct, pronounceable word for each rank. */
export const wordOfRank = (rank: number): string => {
  let word = ""
  for (let rest = rank * 7919 + 1000; rest > 0; rest = Math.floor(rest / SYLLABLES.length)) {
    word += SYLLABLES[rest % SYLLABLES.length] ?? ""
  }
  return word
}

export const ownerOfRank = (rank: number): string => `${wordOfRank(rank)}-labs`
export const languageOfRank = (rank: number): string => `Lang${rank}`

/** Repos with the ids 1 to `count`. Owners, languages, topics, words and stars are heavily skewed. */
export function* madeUpRepos(count: number): Generator<Repo> {
  const random = seededRandom(count)
  const word = (): string => wordOfRank(random.rank(50_000))
  const secondAfter = (start: number): number =>
    start + random.below((LAST_DAY - start) / 1000) * 1000

  for (let id = 1; id <= count; id++) {
    const owner = ownerOfRank(random.rank(count / 5))
    const name = `${word()}-${id.toString(36)}`
    const words = Array.from({ length: 3 + random.below(8) }, word)
    const hasRareWord = id % Math.floor(count / RARE_WORD_HITS) === 0
    const created = secondAfter(FIRST_DAY)
    const stars = Math.min(Math.floor((1 - random.next()) ** -1.3) - 1, 400_000)
    yield {
      ...EMPTY_DETAILS,
      id: BigInt(id) as RepoId,
      owner: owner as RepoOwner,
      name: name as RepoName,
      fullName: `${owner}/${name}` as RepoFullName,
      description:
        hasRareWord || random.next() < 0.8
          ? [...words, ...(hasRareWord ? [RARE_WORD] : [])].join(" ")
          : null,
      language: random.next() < 0.9 ? languageOfRank(random.rank(200)) : null,
      stargazersCount: stars,
      forksCount: Math.floor(stars * random.next() * 0.3),
      isPrivate: random.next() < 0.1,
      createdAt: instantFromMillis(created),
      updatedAt: instantFromMillis(secondAfter(created)),
      topics: Array.from({ length: random.rank(6) }, () => wordOfRank(random.rank(5000))),
      license: random.next() < 0.5 ? (LICENSES[random.rank(LICENSES.length)] ?? null) : null,
      defaultBranch: "main",
      openIssuesCount: random.rank(50),
      isArchived: random.next() < 0.05,
      isFork: random.next() < 0.2,
      pushedAt: random.next() < 0.97 ? instantFromMillis(secondAfter(created)) : null,
      goneAt: null,
      isUpdatedAtGuessed: false,
      privacySeenAt: null,
    }
  }
}
