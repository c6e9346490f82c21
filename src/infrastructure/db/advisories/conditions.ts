import { eq, gte, isNotNull, sql } from "drizzle-orm"
import type { FindingFilter, Verdict } from "../../../domain/packages/finding-filter.ts"
import { rankOf } from "../../../domain/packages/severity.ts"
import { repos } from "../catalog/tables.ts"
import { isPackage } from "../dependencies/conditions.ts"
import { dependencies, snapshots } from "../dependencies/tables.ts"
import { type Condition, condition, type Conditions, enclosing } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { ifSet } from "../query/sql.ts"
import { statement } from "../query/statement.ts"
import { teamRepos, teams } from "../teams/tables.ts"
import { advisoryIds, findings } from "./tables.ts"

/** The conditions on `findings`. */
export const findingConditions = async (
  drizzle: Drizzle,
  filter: FindingFilter,
): Promise<Conditions> => [
  ifSet(filter.advisory, isOfAdvisory),
  filter.package && isOfDependency([await isPackage(drizzle, filter.package)]),
  ifSet(filter.repoId, isInRepo),
  ifSet(filter.team, isInRepoOfTeam),
  ifSet(filter.minSeverity, (severity) => isAtLeast(rankOf(severity))),
  ifSet(filter.verdict, hasVerdict),
]

/** Those, and that the repo is listed. Naming the few gone repos lets one index answer, as no join does. */
export const listedFindingConditions = async (
  drizzle: Drizzle,
  filter: FindingFilter,
): Promise<Conditions> => {
  const gone = await goneRepos(drizzle)
  return [...(await findingConditions(drizzle, filter)), isNotInRepos(gone.map(({ id }) => id))]
}

const goneRepos = statement({ id: snapshots.repoId }, (select) =>
  select
    .from(snapshots)
    .innerJoin(repos, eq(repos.id, snapshots.repoId))
    .where(isNotNull(repos.goneAt)),
)

/** A condition on `repos`. */
export const hasFinding = async (drizzle: Drizzle, filter: FindingFilter): Promise<Condition> =>
  hasAnyFinding(await findingConditions(drizzle, filter))

const hasAnyFinding = enclosing(
  (inner) => sql`${repos.id} in (select ${findings.repoId} from ${findings} where ${inner})`,
)

const isOfAdvisory = condition<[string]>(
  (key) =>
    sql`${findings.advisoryKey} = (select ${advisoryIds.advisoryKey} from ${advisoryIds} where ${advisoryIds.key} = ${key})`,
)

const isOfDependency = enclosing(
  (inner) => sql`(${findings.manifestId}, ${findings.position}) in (
    select ${dependencies.manifestId}, ${dependencies.position} from ${dependencies} where ${inner})`,
)

const isInRepoOfTeam = condition<[string]>(
  (slugKey) => sql`${findings.repoId} in (select ${teamRepos.repoId} from ${teamRepos}
    where ${teamRepos.teamId} = (select ${teams.id} from ${teams} where ${teams.slugKey} = ${slugKey}))`,
)

const isNotInRepos = condition<[readonly bigint[]]>((ids) => sql`${findings.repoId} <> all(${ids})`)
const isInRepo = condition<[bigint]>((id) => eq(findings.repoId, id))
const isAtLeast = condition<[number]>((rank) => gte(findings.severityRank, rank))
const hasVerdict = condition<[Verdict]>((verdict) => eq(findings.verdict, verdict))
