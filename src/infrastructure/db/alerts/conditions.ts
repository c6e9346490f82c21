import {
  and,
  eq,
  exists,
  gte,
  inArray,
  isNotNull,
  isNull,
  not,
  or,
  type SQL,
  sql,
} from "drizzle-orm"
import type { AlertFilter, DependencyScope } from "../../../domain/packages/alert-filter.ts"
import type { FindingFilter } from "../../../domain/packages/finding-filter.ts"
import { acceptsPackage, type PackageFilter } from "../../../domain/packages/package-filter.ts"
import { rankOf } from "../../../domain/packages/severity.ts"
import { groupBy } from "../../../domain/shared/collections.ts"
import { loadRecordsFoundBy } from "../advisories/groups.ts"
import { repos } from "../catalog/tables.ts"
import { acceptedVersions, loadCandidates } from "../dependencies/conditions.ts"
import { adHoc, type Condition } from "../query/condition.ts"
import type { Drizzle } from "../query/drizzle.ts"
import { hasAnyOf, ifSet, isAnyOf, subquery } from "../query/sql.ts"
import { teamRepos, teams } from "../teams/tables.ts"
import { alerts, findings } from "./tables.ts"

/** The condition on `alerts`. */
export const alertCondition = async (db: Drizzle, filter: AlertFilter): Promise<SQL | undefined> =>
  and(
    // A list of one becomes `=`, after which the index can give the order too.
    ifSet(filter.states, (states) => inArray(alerts.state, [...states])),
    await ifSet(filter.advisory, (idKey) => isAlertOfAdvisory(db, idKey, filter)),
    await ifSet(filter.package, (wanted) => isAlertOfPackage(db, wanted)),
    ifSet(filter.repoId, (id) => sql`${alerts.repoId} = ${id}`),
    ifSet(filter.teamIds, (ids) =>
      inArray(alerts.repoId, ownedRepos(isAnyOf(teamRepos.teamId, ids))),
    ),
    ifSet(filter.hasTeam, (flag) =>
      holdsIf(flag, exists(ownedRepos(eq(teamRepos.repoId, alerts.repoId)))),
    ),
    ifSet(filter.severities, (severities) => isAnyOf(alerts.severity, severities)),
    ifSet(filter.kinds, (kinds) => isAnyOf(alerts.kind, kinds)),
    ifSet(filter.verdict, (verdict) => eq(alerts.verdict, verdict)),
    ifSet(filter.scope, hasScope),
    ifSet(filter.hasFix, (flag) => holdsIf(flag, isNotNull(alerts.fixedIn))),
    ifSet(filter.isArchived, (flag) => holdsIf(flag, exists(archivedRepoOfAlert))),
    ifSet(filter.openedSince, (instant) => gte(alerts.openedAt, instant)),
    ifSet(filter.closedSince, (instant) => gte(alerts.closedAt, instant)),
  )

/** The condition on `findings`. */
export const findingCondition = async (
  db: Drizzle,
  filter: FindingFilter,
): Promise<SQL | undefined> =>
  and(
    await ifSet(filter.advisory, async (idKey) =>
      hasAnyOf(findings.recordKeys, (await loadRecordsFoundBy(db, idKey))?.recordKeys ?? []),
    ),
    await ifSet(filter.package, (wanted) => isFindingOfPackage(db, wanted)),
    ifSet(filter.repoId, (id) => sql`${findings.repoId} = ${id}`),
    ifSet(filter.team, (slugKey) => {
      const team = subquery.select({ id: teams.id }).from(teams).where(eq(teams.slugKey, slugKey))
      return inArray(findings.repoId, ownedRepos(eq(teamRepos.teamId, team)))
    }),
    ifSet(filter.minSeverity, (severity) => gte(findings.severityRank, rankOf(severity))),
    ifSet(filter.verdict, (verdict) => eq(findings.verdict, verdict)),
  )

/** A condition on `repos`. */
export const hasAlert = async (db: Drizzle, filter: AlertFilter): Promise<Condition> => {
  const where = await alertCondition(db, filter)
  return adHoc(inArray(repos.id, subquery.select({ id: alerts.repoId }).from(alerts).where(where)))
}

/** A condition on `repos`. */
export const hasFinding = async (db: Drizzle, filter: FindingFilter): Promise<Condition> => {
  const where = await findingCondition(db, filter)
  return adHoc(
    inArray(repos.id, subquery.select({ id: findings.repoId }).from(findings).where(where)),
  )
}

const holdsIf = (flag: boolean, condition: SQL): SQL => (flag ? condition : not(condition))

const ownedRepos = (where: SQL) =>
  subquery.select({ id: teamRepos.repoId }).from(teamRepos).where(where)

const archivedRepoOfAlert = subquery
  .select({ id: repos.id })
  .from(repos)
  .where(and(eq(repos.id, alerts.repoId), repos.isArchived))

const hasScope = (scope: DependencyScope): SQL | undefined =>
  or(eq(alerts.scope, scope), scope === "RUNTIME" ? isNull(alerts.scope) : undefined)

/** A withdrawn record's id still finds its closed alerts, and so does the id that they showed. */
const isAlertOfAdvisory = async (
  db: Drizzle,
  idKey: string,
  { states }: AlertFilter,
): Promise<SQL | undefined> => {
  const found = await loadRecordsFoundBy(db, idKey)
  const wantsClosed = states?.includes("CLOSED") ?? true
  return or(
    hasAnyOf(alerts.recordKeys, [idKey, ...(found?.recordKeys ?? [])]),
    wantsClosed
      ? and(eq(alerts.state, "CLOSED"), eq(sql`lower(${alerts.advisoryId} collate "C")`, idKey))
      : undefined,
  )
}

/** A closed alert is judged by its last versions. It has no finding to say whether it was direct. */
const isAlertOfPackage = async (db: Drizzle, filter: PackageFilter): Promise<SQL | undefined> => {
  const accepted = (await loadCandidates(db, filter)).filter((each) => acceptsPackage(filter, each))
  const asksForVersion = filter.version !== undefined || filter.exactVersion !== undefined
  const packages = [...groupBy(accepted, ({ ecosystem }) => ecosystem)].map(
    ([ecosystem, ofPackage]) =>
      and(
        eq(alerts.ecosystem, ecosystem),
        eq(alerts.nameKey, ofPackage[0].nameKey),
        asksForVersion
          ? hasAnyOf(
              alerts.versions,
              ofPackage.map(({ version }) => version ?? ""),
            )
          : undefined,
      ),
  )
  const ownFindings = async (): Promise<SQL> =>
    exists(
      subquery
        .select({ id: findings.alertId })
        .from(findings)
        .where(
          and(
            eq(findings.repoId, alerts.repoId),
            eq(findings.alertId, alerts.id),
            await isFindingOfPackage(db, filter),
          ),
        ),
    )
  return and(or(...packages) ?? sql`false`, await ifSet(filter.isDirect, ownFindings))
}

const isFindingOfPackage = async (db: Drizzle, filter: PackageFilter): Promise<SQL | undefined> =>
  and(
    (await acceptedVersions(db, filter))(findings.versionId),
    ifSet(filter.isDirect, (flag) => eq(findings.isDirect, flag)),
  )
