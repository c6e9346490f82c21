import { Effect, Struct } from "effect"
import fc from "fast-check"
import { expect } from "vitest"
import { browseRepos } from "../../src/application/catalog/browse-repos.ts"
import { countRepoFacets } from "../../src/application/catalog/count-repo-facets.ts"
import { deleteRepo } from "../../src/application/catalog/delete-repo.ts"
import { listRepos } from "../../src/application/catalog/list-repos.ts"
import { parseRepoFilter } from "../../src/domain/catalog/repo-filter.ts"
import { parseRepoQuery, REPO_ORDERS } from "../../src/domain/catalog/repo-query.ts"
import { ANONYMOUS, CurrentCaller, READER } from "../../src/domain/shared/access.ts"
import { DEFAULT_FILTER_LIMITS } from "../../src/domain/shared/filters.ts"
import { plainFacet, plainList } from "../support/catalog/plain-repo-list.ts"
import { aRepo, day, storeRepos } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"
import { SEEDED } from "../support/properties.ts"

// Few distinct values, so that ties, nulls and microsecond neighbours are everywhere.
const word = fc.constantFrom(
  "store",
  "petstore",
  "Store-UI",
  "c++",
  "a_b",
  "100%",
  "é",
  "日本語",
  "\uff5a",
  "😀",
)
const owner = fc.constantFrom("acme", "ACME", "Ünion", "zed")
const language = fc.constantFrom("Go", "go", "C++")
const license = fc.constantFrom("MIT", "Apache-2.0")
const topic = fc.constantFrom("api", "API", "web", "store")
const instant = fc.constantFrom(
  day(1),
  day(1).replace("000000Z", "000001Z"),
  day(1).replace("000000Z", "000002Z"),
  day(2),
)
const sometimes = (arbitrary) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 6 }, arbitrary)

const details = fc.record({
  owner,
  name: word,
  description: fc.option(word),
  language: fc.option(language),
  license: fc.option(license),
  topics: fc.array(topic, { maxLength: 3 }),
  stargazersCount: fc.nat(3),
  forksCount: fc.nat(2),
  isPrivate: fc.boolean(),
  isArchived: fc.boolean(),
  isFork: fc.boolean(),
  createdAt: instant,
  updatedAt: instant,
  pushedAt: fc.option(instant, { freq: 3 }),
})

const crowd = (seed: number, numRuns = 60) =>
  fc.sample(details, { seed, numRuns }).map((repo, index) =>
    aRepo(2n ** 53n + BigInt(index), {
      ...repo,
      fullName: `${repo.owner}/${repo.name}-${index}`,
      goneAt: index % 9 === 0 ? day(3) : null,
    }),
  )

const anyFilter = fc.record({
  search: fc.option(fc.oneof(word, fc.constantFrom("stor", "e", "api store", " ")), { freq: 2 }),
  owners: sometimes(fc.array(owner, { maxLength: 2 })),
  languages: sometimes(fc.array(language, { maxLength: 2 })),
  licenses: sometimes(fc.array(license, { maxLength: 2 })),
  topics: sometimes(fc.array(topic, { maxLength: 2 })),
  minStars: sometimes(fc.nat(3)),
  maxStars: sometimes(fc.nat(3)),
  pushedAfter: sometimes(instant),
  pushedBefore: sometimes(instant),
  notPushedSince: sometimes(instant),
  isPrivate: sometimes(fc.boolean()),
  isArchived: sometimes(fc.boolean()),
  isFork: sometimes(fc.boolean()),
  includeGone: sometimes(fc.boolean()),
})

const idsOf = (repos) => repos.map((repo) => repo.id)
const expected = (repos, { filter, orderBy }) =>
  plainList(
    repos,
    parseRepoQuery(parseRepoFilter(filter, DEFAULT_FILTER_LIMITS).success, orderBy).success,
  )

/** Walks the whole list, checking both flags of every page. `between` runs before each next page. */
const walk = Effect.fnUntraced(function* (input, size, backward, between = Effect.void) {
  const pages = []
  for (let cursor, hasMore = true; hasMore; yield* between) {
    const paging = backward ? { last: size, before: cursor } : { first: size, after: cursor }
    const { nodes, pageInfo } = yield* browseRepos({ ...input, ...paging })
    expect(yield* backward ? pageInfo.hasNextPage : pageInfo.hasPreviousPage).toBe(pages.length > 0)
    pages.push(nodes)
    hasMore = yield* backward ? pageInfo.hasPreviousPage : pageInfo.hasNextPage
    cursor = backward ? pageInfo.startCursor : pageInfo.endCursor
  }
  return (backward ? pages.reverse() : pages).flat()
})

const expectExactCounts = Effect.fnUntraced(function* (repos, filter) {
  const matching = expected(repos, { filter })
  expect(yield* (yield* listRepos({ filter })).totalCount).toBe(matching.length)
  const folded = (counts) => counts.map(({ value, count }) => [value.toLowerCase(), count])
  const facets = Struct.omit(yield* countRepoFacets({ filter, limit: 2 }), ["teams"])
  for (const [facet, counts] of Object.entries(facets)) {
    expect(folded(yield* counts)).toEqual(folded(plainFacet(matching, facet).slice(0, 2)))
  }
})

onEveryStore((test) => {
  test("walks any filter in any order, both ways, as a plain sort and filter would", function* () {
    const repos = crowd(1)
    yield* storeRepos(repos)
    const cases = fc.tuple(
      anyFilter,
      fc.constantFrom(...REPO_ORDERS),
      fc.integer({ min: 2, max: 12 }),
      fc.boolean(),
    )

    for (const [filter, orderBy, size, backward] of fc.sample(cases, { ...SEEDED, numRuns: 100 })) {
      const ids = idsOf(expected(repos, { filter, orderBy }))
      expect(idsOf(yield* walk({ filter, orderBy }, size, backward))).toEqual(ids)
      const { items } = yield* listRepos({ filter, orderBy, pageNumber: 2, pageSize: size })
      expect(idsOf(items)).toEqual(ids.slice(size, 2 * size))
    }
  })

  test("returns each repo once while others are inserted", function* () {
    const [repos, newcomers] = [crowd(2), crowd(3, 400).slice(60)]
    yield* storeRepos(repos)
    const insertOne = Effect.suspend(() => storeRepos([newcomers.pop()]))

    for (const [index, orderBy] of REPO_ORDERS.entries()) {
      const input = { filter: { search: "e" }, orderBy }
      const seen = idsOf(yield* walk(input, 9, index % 2 === 0, insertOne))
      expect(new Set(seen).size).toBe(seen.length)
      expect(seen.filter((id) => idsOf(repos).includes(id))).toEqual(idsOf(expected(repos, input)))
    }
  })

  test("gives each of many concurrent pages its own repos, whoever asks", function* () {
    const repos = crowd(6)
    yield* storeRepos(repos)
    const ask = fc.record({
      pageNumber: fc.integer({ min: 1, max: 9 }),
      pageSize: fc.integer({ min: 1, max: 15 }),
      orderBy: fc.constantFrom(...REPO_ORDERS),
      isAnonymous: fc.boolean(),
    })
    const check = Effect.fnUntraced(function* ({ isAnonymous, ...input }) {
      const { items } = yield* Effect.provideService(
        listRepos(input),
        CurrentCaller,
        isAnonymous ? ANONYMOUS : READER,
      )
      const all = expected(
        repos.filter((repo) => !(isAnonymous && repo.isPrivate)),
        input,
      )
      expect(items).toEqual(
        all.slice((input.pageNumber - 1) * input.pageSize).slice(0, input.pageSize),
      )
    })
    yield* Effect.forEach(fc.sample(ask, { ...SEEDED, numRuns: 300 }), check, { concurrency: 100 })
  })

  test("takes the range between two cursors", function* () {
    yield* storeRepos([1, 2, 3, 4, 5].map((id) => aRepo(id)))
    const { edges } = yield* browseRepos({})
    const range = { after: edges[0].cursor, before: edges[4].cursor }
    expect(idsOf((yield* browseRepos(range)).nodes)).toEqual([4n, 3n, 2n])
    expect(idsOf((yield* browseRepos({ ...range, last: 2 })).nodes)).toEqual([3n, 2n])
  })

  test("counts and facets any filter exactly", function* () {
    const repos = crowd(4)
    yield* storeRepos(repos)
    for (const filter of fc.sample(anyFilter, { ...SEEDED, numRuns: 100 }))
      yield* expectExactCounts(repos, filter)
  })

  test("shows an anonymous caller a catalog without the private repos", function* () {
    const repos = crowd(5)
    yield* storeRepos(repos)
    const visible = repos.filter((repo) => !repo.isPrivate)
    const check = Effect.fnUntraced(function* (filter) {
      yield* expectExactCounts(visible, filter)
      expect(idsOf(yield* walk({ filter }, 9, false))).toEqual(idsOf(expected(visible, { filter })))
    })
    const filters = [
      {},
      { isPrivate: true },
      { owners: ["acme"] },
      ...fc.sample(anyFilter, { ...SEEDED, numRuns: 40 }),
    ]
    yield* Effect.provideService(Effect.forEach(filters, check), CurrentCaller, ANONYMOUS)
  })

  test("keeps counts and facets exact through inserts, updates and deletes", function* () {
    const stored = new Map()
    for (let round = 1; round <= 12; round++) {
      const changed = crowd(round, 12).map((repo, index) => ({
        ...repo,
        goneAt: (index + round) % 5 === 0 ? day(3) : null,
      }))
      yield* storeRepos(changed)
      for (const repo of changed) stored.set(repo.id, repo)
      stored.delete(yield* deleteRepo(changed[round - 1].id))

      for (const filter of [
        {},
        { isPrivate: false },
        { isPrivate: true },
        { owners: ["acme", "zed"] },
        { topics: ["api"] },
      ]) {
        yield* expectExactCounts([...stored.values()], filter)
      }
    }
  })

  test("spells a facet value as its repos now do", function* () {
    yield* storeRepos([aRepo(1, { owner: "acme" })])
    yield* storeRepos([aRepo(1, { owner: "Acme" })])
    expect(yield* (yield* countRepoFacets({})).owners).toEqual([{ value: "Acme", count: 1 }])
  })

  test("shows an anonymous caller only the spellings of public repos", function* () {
    const spelled = (id, text, overrides) =>
      aRepo(id, { owner: text, language: text, license: text, ...overrides })
    const facets = countRepoFacets({}).pipe(
      Effect.flatMap(({ owners, languages, licenses }) =>
        Effect.all([owners, languages, licenses]),
      ),
      Effect.provideService(CurrentCaller, ANONYMOUS),
    )
    const only = (value, count) => Array(3).fill([{ value, count }])

    yield* storeRepos([spelled(1, "acme")])
    yield* storeRepos([spelled(2, "ACME", { isPrivate: true })])
    expect(yield* facets).toEqual(only("acme", 1))
    yield* storeRepos([spelled(3, "Acme")])
    expect(yield* facets).toEqual(only(expect.stringMatching(/^[aA]cme$/), 2))
    yield* storeRepos([spelled(3, "Acme", { isPrivate: true })])
    expect(yield* facets).toEqual(only("acme", 1))
    yield* deleteRepo(1n)
    yield* storeRepos([spelled(2, "ACME")])
    expect(yield* facets).toEqual(only("ACME", 1))
  })

  test("treats search text only as text", function* () {
    const descriptions = [
      "petstore",
      "foo-bar.com",
      "C++ tools",
      "100% done",
      "snake_case",
      "C:\\temp",
      `it's "quoted"`,
      "CAFÉ",
      "日本語の辞書",
      "ΟΔΟΣ",
    ]
    yield* storeRepos(
      descriptions.map((description, index) =>
        aRepo(index + 1, { description, fullName: `${index}` }),
      ),
    )
    const searches = {
      store: "petstore",
      "foo-bar.com": "foo-bar.com",
      "c++": "C++ tools",
      "%": "100% done",
      _: "snake_case",
      "\\": "C:\\temp",
      "'": `it's "quoted"`,
      '"quoted"': `it's "quoted"`,
      café: "CAFÉ",
      "cafe\u0301": "CAFÉ",
      本: "日本語の辞書",
      語の辞: "日本語の辞書",
      οδος: "ΟΔΟΣ",
      q: `it's "quoted"`,
      "tools\u3000c": "C++ tools",
    }
    for (const [search, description] of Object.entries(searches)) {
      const { items } = yield* listRepos({ filter: { search } })
      expect([search, ...items.map((repo) => repo.description)]).toEqual([search, description])
    }
  })

  test("ranks an exact name, a prefix, a part and the rest, by stars within each", function* () {
    const names = ["other", "petstore", "storefront", "store-ui", "Store"]
    yield* storeRepos(
      names.map((name, index) =>
        aRepo(index + 1, { name, description: "a store", stargazersCount: 9 - index }),
      ),
    )
    const { items } = yield* listRepos({ filter: { search: "STORE" } })
    expect(items.map((repo) => repo.name)).toEqual([
      "Store",
      "storefront",
      "store-ui",
      "petstore",
      "other",
    ])
  })
})
