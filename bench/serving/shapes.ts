// The kinds of request that each screen sends.
import { repoToJson } from "../../src/presentation/shared/repo-json.ts"
import type { Choices } from "./choices.ts"
import * as queries from "./queries.ts"
import { ask, type Operation } from "./requests.ts"

/** For each shape's name, a function that draws a request of that shape. */
export type Shapes = Readonly<Record<string, () => Operation>>

type Variables = Operation["variables"]
type Draws = Readonly<Record<string, () => Variables>>

/** Gives each draw one of the query texts, and `variablesOf` what it drew. */
const shapesOf = (
  { random }: Choices,
  texts: readonly string[],
  draws: Draws,
  variablesOf = (drawn: Variables): Variables => drawn,
): Shapes =>
  Object.fromEntries(
    Object.entries(draws).map(([name, draw]) => [
      name,
      () => ({ query: random.pick(texts), variables: variablesOf(draw()) }),
    ]),
  )

/** Most visitors stay on the first page of a narrowed list. */
const earlyPage = ({ random }: Choices): number => random.pick([1, 1, 1, 1, 1, 1, 2, 3])

const pageSize = ({ random }: Choices): number => random.pick([10, 20, 20, 20, 50])

export const byIdShapes = (choose: Choices): Shapes =>
  shapesOf(choose, queries.BY_ID, {
    "any repo": () => ({ id: Number(choose.repo().id) }),
    "a popular repo": () => ({ id: 1 + choose.random.rank(100) }),
  })

export const pageShapes = (choose: Choices): Shapes =>
  shapesOf(
    choose,
    queries.PAGE,
    {
      "the default order": () => ({}),
      "by stars": () => ({ orderBy: "STARS_DESC" }),
      "any order": () => ({ orderBy: choose.order() }),
    },
    (list) => ({ ...list, pageNumber: 1 + choose.random.rank(50), pageSize: pageSize(choose) }),
  )

const filtersOf = ({ random, owner, language, license, topic, team }: Choices) =>
  ({
    "a common owner": () => ({ owners: [owner.common()] }),
    "a rare owner": () => ({ owners: [owner.rare()] }),
    "a common language": () => ({ languages: [language.common()] }),
    "rare languages": () => ({ languages: [language.rare(), language.rare()] }),
    "a common topic": () => ({ topics: [topic.common()] }),
    "a rare topic": () => ({ topics: [topic.rare()] }),
    stars: () => ({ minStars: random.pick([1, 10, 100, 1000]) }),
    flags: () =>
      random.pick([
        { isArchived: false, isFork: false },
        { isPrivate: true },
        { isArchived: true },
        { hasTeam: false },
      ]),
    "a team": () => ({ team: team() }),
    "an owner's active repos": () => ({ owners: [owner.common()], isArchived: false }),
    "language and stars": () => ({
      languages: [language.common()],
      minStars: random.pick([5, 50]),
      isFork: false,
    }),
    "licence and last push": () => ({
      licenses: [license.common()],
      pushedAfter: `${2020 + random.below(6)}-01-01T00:00:00Z`,
    }),
  }) satisfies Draws

export const filteredShapes = (choose: Choices): Shapes =>
  shapesOf(choose, queries.PAGE, filtersOf(choose), (filter) => ({
    filter,
    orderBy: choose.order(),
    pageNumber: earlyPage(choose),
    pageSize: pageSize(choose),
  }))

export const searchShapes = (choose: Choices): Shapes => {
  const { word, language, repo } = choose
  return shapesOf(
    choose,
    queries.PAGE,
    {
      "a common word": () => ({ search: word.common() }),
      "a rare word": () => ({ search: word.rare() }),
      "two words": () => ({ search: repo().description?.split(" ", 2).join(" ") ?? word.rare() }),
      "the start of a word": () => ({ search: word.common().slice(0, 4) }),
      "a repo's name": () => ({ search: repo().name }),
      "a word in a language": () => ({ search: word.common(), languages: [language.common()] }),
    },
    (filter) => ({ filter, pageNumber: earlyPage(choose) }),
  )
}

export const countShapes = (choose: Choices): Shapes => {
  const filters = filtersOf(choose)
  const sorted = (filter: Variables): Variables => ({ filter, orderBy: choose.order() })
  const counted = {
    "the count of all": () => ({}),
    "a topic's count": filters["a common topic"],
    "a team's count": filters["a team"],
  }
  const faceted = {
    "the facets of all": () => ({}),
    "an owner's facets": filters["a common owner"],
    "a language's facets": filters["a common language"],
    "a combination's facets": filters["language and stars"],
    "a search's facets": () => ({ search: choose.word.common() }),
  }
  return {
    ...shapesOf(choose, queries.COUNTED_PAGE, counted, sorted),
    ...shapesOf(choose, queries.FACETED_PAGE, faceted, sorted),
  }
}

export const nestedShapes = (choose: Choices): Shapes => {
  const filters = filtersOf(choose)
  return shapesOf(
    choose,
    queries.NESTED_PAGE,
    {
      "all repos": () => ({ pageNumber: 1 + choose.random.rank(50) }),
      "a team's repos": () => ({ filter: filters["a team"]() }),
      "a language's repos": () => ({ filter: filters["a common language"]() }),
    },
    (list) => ({ ...list, orderBy: choose.order() }),
  )
}

const LISTS_OF_A_SHAPE = 4

/** Walks each list on the server at `port` first, so that every cursor is a real one. */
export const cursorShapes = async (choose: Choices, port: number): Promise<Shapes> => {
  const filters = filtersOf(choose)
  const inAnyOrder = (draw: () => Variables): Variables[] =>
    Array.from({ length: LISTS_OF_A_SHAPE }, () => ({ filter: draw(), orderBy: choose.order() }))
  const lists = {
    "the default order": [{}],
    "by stars": [{ orderBy: "STARS_DESC" }],
    "by name": [{ orderBy: "NAME_ASC" }],
    "by activity": [{ orderBy: "UPDATED_DESC" }, { orderBy: "PUSHED_DESC" }],
    "an owner": inAnyOrder(filters["a common owner"]),
    "a language": inAnyOrder(filters["a common language"]),
    "a topic": inAnyOrder(filters["a common topic"]),
    flags: inAnyOrder(filters.flags),
  }
  const draws: Record<string, () => Variables> = {}
  for (const [name, each] of Object.entries(lists)) {
    const walks = await Promise.all(each.map((list) => walk(port, list)))
    draws[name] = () => choose.random.pick(choose.random.pick(walks))
  }
  return shapesOf(choose, queries.CONNECTION, draws, (place) => ({
    ...place,
    first: pageSize(choose),
  }))
}

const MAX_STEPS = 100

interface Step {
  readonly githubRepoConnection: { readonly pageInfo: { hasNextPage: boolean; endCursor: string } }
}

/** The list's start, and the place after each 100 of its first 10,000 repos. */
const walk = async (port: number, list: Variables): Promise<Variables[]> => {
  const places = [list]
  while (places.length <= MAX_STEPS) {
    const variables = { ...places.at(-1), first: 100 }
    const step = (await ask(port, { query: queries.PAGE_INFO, variables })) as Step
    const { hasNextPage, endCursor } = step.githubRepoConnection.pageInfo
    if (!hasNextPage) break
    places.push({ ...list, after: endCursor })
  }
  return places
}

/** Above the id of every imported repo. */
const NEW_IDS = 1e9

export const saveShapes = (choose: Choices): Shapes => {
  let saves = 0
  // No two saves have the same time, so each one changes its row.
  const record = () => {
    const repo = choose.repo()
    const updatedAt = new Date(Date.UTC(2026, 0, 1) + ++saves * 1000).toISOString()
    const stargazersCount = repo.stargazersCount + choose.random.below(5)
    // An input has no `goneAt`, and JSON leaves out what is undefined.
    return { ...repoToJson(repo), goneAt: undefined, stargazersCount, updatedAt }
  }
  const inputs: Draws = {
    "the basic fields": () => {
      const { id, owner, name, fullName, description, language, ...rest } = record()
      const { stargazersCount, forksCount, createdAt, updatedAt } = rest
      return {
        ...{ id, owner, name, fullName, description, language },
        ...{ stargazersCount, forksCount, createdAt, updatedAt },
      }
    },
    "the whole record": record,
    "a new description and topics": () => ({
      ...record(),
      description: choose.repo().description,
      topics: choose.repo().topics,
    }),
    "a new repo": () => {
      const repo = record()
      const owner = choose.owner.common()
      const name = `${choose.word.common()}-new-${saves}`
      return { ...repo, id: NEW_IDS + saves, owner, name, fullName: `${owner}/${name}` }
    },
  }
  return shapesOf(choose, queries.SAVE, inputs, (input) => ({ input }))
}
