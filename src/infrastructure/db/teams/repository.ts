import { and, eq, sql } from "drizzle-orm"
import { Effect, Layer } from "effect"
import type { RepoId } from "../../../domain/catalog/repo.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { TeamRepository } from "../../../domain/teams/team-repository.ts"
import { type Team, type TeamId, teamNotFound } from "../../../domain/teams/team.ts"
import { batched } from "../query/batched.ts"
import { Database } from "../query/database.ts"
import { fetchingPage, firstOrFail, saving } from "../query/failures.ts"
import { holdsText, ifSet, isAnyOf } from "../query/sql.ts"
import { teamRepoPages } from "./repo-pages.ts"
import { isMembersOffice, memberColumn, teamColumns, teamColumnsWithRepoIds } from "./rows.ts"
import { members, offices, teamRepos, teams } from "./tables.ts"
import { deleteTeam, reviseTeam } from "./writes.ts"

export const drizzleTeamRepository: Layer.Layer<TeamRepository, never, Database> = Layer.effect(
  TeamRepository,
  Database.useSync(({ drizzle }) => {
    const loadById = batched<TeamId, Team>((ids) =>
      drizzle
        .select({ key: teams.id, item: teamColumns })
        .from(teams)
        .where(isAnyOf(teams.id, ids)),
    )
    const loadBySlug = batched<string, Team>((keys) =>
      drizzle
        .select({ key: teams.slugKey, item: teamColumnsWithRepoIds })
        .from(teams)
        .where(isAnyOf(teams.slugKey, keys)),
    )
    // This statement gives one row for each team, however many of the repos it owns.
    const owners = drizzle
      .select({ repoIds: sql<string[]>`json_agg(${teamRepos.repoId}::text)`, item: teamColumns })
      .from(teams)
      .innerJoin(teamRepos, eq(teamRepos.teamId, teams.id))
      .where(isAnyOf(teamRepos.repoId, sql.placeholder("ids")))
      .groupBy(teams.id)
      .orderBy(teams.slugKey)
      .prepare("teams_by_repos")

    return TeamRepository.of({
      findBySlug: (slug) => firstOrFail(loadBySlug(foldCase(slug)), () => teamNotFound(slug)),

      list: ({ offset, limit }) =>
        fetchingPage(
          () =>
            drizzle
              .select(teamColumnsWithRepoIds)
              .from(teams)
              .orderBy(teams.slugKey)
              .limit(limit)
              .offset(offset),
          () => drizzle.$count(teams),
        ),

      findById: (id) => firstOrFail(loadById(id), () => teamNotFound(id)),

      ownersOf: batched<RepoId, Team>(async (ids) =>
        (await owners.execute({ ids })).flatMap(({ repoIds, item }) =>
          repoIds.map((id) => ({ key: BigInt(id) as RepoId, item })),
        ),
      ),

      reposOf: teamRepoPages(drizzle),

      listMembers: (filter, { offset, limit }) => {
        const matches = and(
          ifSet(filter.namePart, (part) => holdsText(members.nameKey, part)),
          ifSet(filter.email, (key) => eq(members.emailKey, key)),
        )
        const rows = drizzle
          .select({ member: memberColumn })
          .from(members)
          .leftJoin(offices, isMembersOffice)
          .where(matches)
          .orderBy(members.nameKey, members.id)
          .limit(limit)
          .offset(offset)
        return fetchingPage(
          async () => (await rows).map(({ member }) => member),
          () => drizzle.$count(members, matches),
        )
      },

      revise: (keys, edit) =>
        saving(() => reviseTeam(drizzle, keys, edit)).pipe(Effect.flatMap(Effect.fromResult)),

      delete: (id) =>
        firstOrFail(
          saving(() => deleteTeam(drizzle, id)),
          () => teamNotFound(id),
        ),
    })
  }),
)
