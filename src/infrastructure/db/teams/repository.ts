import { Effect, Layer } from "effect"
import { foldCase } from "../../../domain/shared/text.ts"
import { TeamRepository } from "../../../domain/teams/team-repository.ts"
import type { TeamSelection } from "../../../domain/teams/team-view.ts"
import { teamNotFound } from "../../../domain/teams/team.ts"
import { batched, rangeKey } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { firstOrFail } from "../query/failures.ts"
import { runPageQuery, runQuery, runWrite } from "../query/run.ts"
import { teamChannel } from "./channel.ts"
import {
  countMembers,
  countTeams,
  loadByFormerSlugs,
  loadByIds,
  type LoadByKeys,
  loadBySlugs,
  loadFormerSlugs,
  loadMemberPage,
  loadTeamPage,
  loadWithMember,
  teamsByRepoIds,
} from "./reads.ts"
import { mergeSelections } from "./rows.ts"
import { deleteTeam, reviseTeam } from "./writes.ts"

export const drizzleTeamRepository: Layer.Layer<TeamRepository, never, Database> = Layer.effect(
  TeamRepository,
  Database.useSync((database) => {
    const { drizzle } = database
    const lookUp = <Key, Item>(load: LoadByKeys<Key, Item>) =>
      batched<Key, Item, TeamSelection | undefined>(
        (keys, selections) => load(drizzle, keys, mergeSelections(selections)),
        (selection) => rangeKey(selection?.repoRange),
      )
    const loadById = lookUp(loadByIds)
    const loadBySlug = lookUp(loadBySlugs)
    const loadByFormerSlug = lookUp(loadByFormerSlugs)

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

      formerSlugsOf: batched((ids) => loadFormerSlugs(drizzle, ids)),

      list: (range, selection) =>
        runPageQuery(drizzle, (db) => loadTeamPage(db, range, selection), countTeams),

      ownershipsOf: lookUp(async (db, keys, selection) =>
        (await teamsByRepoIds(selection)(db, { keys })).flatMap(({ owned, ...item }) =>
          owned.map((key) => ({ key, item })),
        ),
      ),

      listWithMember: (person, selection) =>
        runQuery(drizzle, (db) => loadWithMember(db, person, selection)),

      listMembers: (filter, range, fields) =>
        runPageQuery(
          drizzle,
          (db) => loadMemberPage(db, filter, range, fields),
          (db) => countMembers(db, filter),
        ),

      notices: teamChannel.makeFeed(database),

      revise: (keys, edit, selection) =>
        runWrite(drizzle, (db) => reviseTeam(db, keys, edit, selection)).pipe(
          Effect.flatMap(Effect.fromResult),
        ),

      delete: (id) =>
        firstOrFail(
          runWrite(drizzle, (db) => deleteTeam(db, id)),
          () => teamNotFound(id),
        ),
    })
  }),
)
