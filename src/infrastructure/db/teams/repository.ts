import { Effect, Layer } from "effect"
import { foldCase } from "../../../domain/shared/text.ts"
import { TeamRepository } from "../../../domain/teams/team-repository.ts"
import type { TeamSelection } from "../../../domain/teams/team-view.ts"
import { teamNotFound } from "../../../domain/teams/team.ts"
import { batched, rangeKey } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetching, fetchingPage, firstOrFail, saving } from "../query/failures.ts"
import { hasOnePlan, rowCounter } from "../query/list.ts"
import { teamChannel } from "./channel.ts"
import {
  formerSlugsByTeamIds,
  memberConditions,
  memberList,
  teamList,
  teamsByFormerSlugs,
  teamsByIds,
  teamsByRepoIds,
  teamsBySlugs,
  teamsWithMember,
} from "./reads.ts"
import { rangeValues, shapeOf, type TeamShape } from "./rows.ts"
import { members, teams } from "./tables.ts"
import { deleteTeam, reviseTeam } from "./writes.ts"

export const drizzleTeamRepository: Layer.Layer<TeamRepository, never, Database> = Layer.effect(
  TeamRepository,
  Database.useSync((database) => {
    const { drizzle } = database
    const lookUp = <Key, Item>(
      query: (
        shape: TeamShape,
        values: Record<string, unknown>,
      ) => Promise<{ key: Key; item: Item }[]>,
    ) =>
      batched<Key, Item, TeamSelection | undefined>(
        (keys, selections) =>
          query(shapeOf(...selections), { keys, ...rangeValues(selections[0]) }),
        (selection) => rangeKey(selection?.repoRange),
      )
    const loadById = lookUp((shape, values) => teamsByIds(shape)(drizzle, values))
    const loadBySlug = lookUp((shape, values) => teamsBySlugs(shape)(drizzle, values))
    const loadByFormerSlug = lookUp((shape, values) => teamsByFormerSlugs(shape)(drizzle, values))

    return TeamRepository.of({
      findById: (id, selection) => firstOrFail(loadById(id, selection), () => teamNotFound(id)),

      findBySlug: (slug, selection) =>
        firstOrFail(loadBySlug(foldCase(slug), selection), () => teamNotFound(slug)),

      findByAnySlug: (slug, selection) =>
        firstOrFail(
          Effect.filterOrElse(
            loadBySlug(foldCase(slug), selection),
            (found) => found.length > 0,
            () => loadByFormerSlug(foldCase(slug), selection),
          ),
          () => teamNotFound(slug),
        ),

      formerSlugsOf: batched((keys) => formerSlugsByTeamIds(drizzle, { keys })),

      list: (window, selection) =>
        fetchingPage(
          () =>
            teamList(drizzle, {
              shape: shapeOf(selection),
              window,
              values: rangeValues(selection),
              isPrepared: true,
            }),
          () => countTeams(drizzle),
        ),

      ownershipsOf: lookUp(async (shape, values) =>
        (await teamsByRepoIds(shape)(drizzle, values)).flatMap(({ owned, ...item }) =>
          owned.map((key) => ({ key, item })),
        ),
      ),

      listWithMember: ({ email, githubLogin }, selection) =>
        fetching(() =>
          teamsWithMember(shapeOf(selection))(drizzle, {
            emailKey: email === undefined ? null : foldCase(email),
            login: githubLogin ?? null,
            ...rangeValues(selection),
          }),
        ),

      listMembers: (filter, window, fields) => {
        const conditions = memberConditions(filter)
        const isPrepared = hasOnePlan(conditions, [])
        return fetchingPage(
          () => memberList(drizzle, { shape: fields, conditions, window, isPrepared }),
          () => countMembers(drizzle, conditions),
        )
      },

      notices: teamChannel.makeFeed(database),

      revise: (keys, edit, selection) =>
        saving(() => reviseTeam(drizzle, keys, edit, selection)).pipe(
          Effect.flatMap(Effect.fromResult),
        ),

      delete: (id) =>
        firstOrFail(
          saving(() => deleteTeam(drizzle, id)),
          () => teamNotFound(id),
        ),
    })
  }),
)

const countTeams = rowCounter(teams)
const countMembers = rowCounter(members)
