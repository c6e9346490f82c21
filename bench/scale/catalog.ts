import assert from "node:assert/strict"
import { Effect } from "effect"
import { browseRepos } from "../../src/application/catalog/browse-repos.ts"
import { countRepoFacets } from "../../src/application/catalog/count-repo-facets.ts"
import { findRepoById } from "../../src/application/catalog/find-repo-by-id.ts"
import { findRepoByName } from "../../src/application/catalog/find-repo-by-name.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { repoCursors } from "../../src/domain/catalog/repo-cursors.ts"
import type { RepoFilterInput } from "../../src/domain/catalog/repo-filter.ts"
import { REPO_ORDERS, type RepoOrder } from "../../src/domain/catalog/repo-query.ts"
import { toRepoRow } from "../../src/infrastructure/db/catalog/rows.ts"
import { repos } from "../../src/infrastructure/db/catalog/tables.ts"
import { loadRows, mapRows } from "../support/load-rows.ts"
import {
  languageOfRank,
  madeUpRepos,
  ownerOfRank,
  RARE_WORD,
  wordOfRank,
} from "../support/made-up-repos.ts"
import { seededRandom } from "../support/random.ts"
import { verdict } from "../support/report.ts"
import { pageAndCount, type ScaleArea, type ScaleCase } from "./area.ts"

const REPOS_PER_SCALE = 100_000

const RARE_SEARCH = "search, rare word (50 hits)"
const PLAIN_SCAN = "plain ILIKE scan for the rare word"
const COMMON_SEARCH = "search, the most common word"
const PLAIN_SORT = "plain sort of all hits of that word"

const COMPARISONS = [
  { work: RARE_SEARCH, baseline: PLAIN_SCAN, least: 20 },
  { work: COMMON_SEARCH, baseline: PLAIN_SORT, least: 5 },
]

type Run = ScaleCase["run"]

const page = (input: Parameters<typeof browseRepos>[0]): Run =>
  Effect.map(browseRepos(input), ({ nodes }) => nodes.length)

const facets = (filter: RepoFilterInput): Run =>
  countRepoFacets({ filter }).pipe(
    Effect.flatMap(({ teams, ...own }) =>
      Effect.all(Object.values(own), { concurrency: "unbounded" }),
    ),
    Effect.map((counts) => counts.flat().length),
  )

const pagesInOrder = Effect.fnUntraced(function* (order: RepoOrder, count: number) {
  const { items } = yield* listRepos({ orderBy: order, pageNumber: count * 0.9, pageSize: 1 })
  const cursors = repoCursors({ filter: {}, order })
  const [after] = items.map(cursors.positionOf).map(cursors.format)
  return [
    { title: `first page, ${order}`, maxRatio: 2, run: page({ orderBy: order }) },
    { title: `page 90% deep, ${order}`, maxRatio: 2, run: page({ orderBy: order, after }) },
  ]
})

export const catalogArea: ScaleArea = {
  sizes: ["100,000 repos", "1,000,000 repos"],

  load: (sql, scale) =>
    loadRows(sql, repos, mapRows(madeUpRepos(scale * REPOS_PER_SCALE), toRepoRow)),

  cases: Effect.fnUntraced(function* (sql, scale) {
    const count = scale * REPOS_PER_SCALE
    const random = seededRandom(1)
    const anyRepo = Effect.suspend(() => findRepoById(BigInt(1 + random.below(count))))
    const names = (yield* Effect.replicateEffect(anyRepo, 1000)).map((repo) => repo.fullName)
    const orders = REPO_ORDERS.filter((order) => order !== "RELEVANCE")
    const ofOwner = (): RepoFilterInput => ({ owners: [ownerOfRank(random.rank(100))] })
    const ofLanguage = (): RepoFilterInput => ({ languages: [languageOfRank(random.rank(100))] })
    const scan = `%${RARE_WORD}%`
    const word = wordOfRank(0)
    const sortAllHits = Effect.promise(async () => {
      const found = await sql<{ id: string }[]>`select id from github_repos
        where gone_at is null and search_text like ${`%${word}%`}
        order by case when ${word} in (name_key, full_name_key) then 3
          when starts_with(name_key, ${word}) then 2 when strpos(name_key, ${word}) > 0 then 1
          else 0 end desc, stargazers_count desc, id desc limit 20`
      return found.map(({ id }) => BigInt(id))
    })
    const { nodes } = yield* browseRepos({ filter: { search: word } })
    assert.deepEqual(
      nodes.map(({ id }) => id),
      yield* sortAllHits,
    )

    return [
      { title: "read by id", maxRatio: 2, run: Effect.as(anyRepo, 1) },
      {
        title: "read by name",
        maxRatio: 2,
        run: Effect.suspend(() => Effect.as(findRepoByName(names[random.below(1000)] ?? ""), 1)),
      },
      ...(yield* Effect.forEach(orders, (order) => pagesInOrder(order, count))).flat(),
      {
        title: "page of one owner",
        maxRatio: 2,
        run: Effect.suspend(() => page({ filter: ofOwner() })),
      },
      {
        title: "page of one language",
        maxRatio: 2,
        run: Effect.suspend(() => page({ filter: ofLanguage() })),
      },
      {
        title: "page number 500, by stars",
        maxRatio: 2,
        run: pageAndCount(listRepos({ orderBy: "STARS_DESC", pageNumber: 500 })),
      },
      { title: "first page with totalCount", maxRatio: 3, run: pageAndCount(listRepos({})) },
      { title: "all four facets", maxRatio: 3, run: facets({}) },
      { title: RARE_SEARCH, maxRatio: 3, run: page({ filter: { search: RARE_WORD } }) },
      { title: COMMON_SEARCH, maxRatio: 3, run: page({ filter: { search: word } }) },
      { title: PLAIN_SORT, run: Effect.map(sortAllHits, (ids) => ids.length) },
      { title: "search, one letter", run: page({ filter: { search: "e" } }) },
      { title: "four facets of the most common word", run: facets({ search: word }) },
      {
        title: PLAIN_SCAN,
        run: Effect.promise(async () => {
          const found = await sql`select id from github_repos where full_name ilike ${scan}
            or description ilike ${scan} or array_to_string(topics, ' ') ilike ${scan}`
          return found.length
        }),
      },
    ]
  }),

  compare: (millisOf) =>
    COMPARISONS.map(({ work, baseline, least }) => {
      const ratio = millisOf(baseline) / millisOf(work)
      const target = verdict(`at least ${least}`, ratio >= least)
      return `${work}: ${ratio.toFixed(0)} times as fast as the ${baseline} (${target})`
    }).join("\n"),
}
