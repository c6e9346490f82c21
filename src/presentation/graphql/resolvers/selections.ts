// What an operation selects of each entity, so that no store reads more.
import { assertObjectType, getArgumentValues, type GraphQLResolveInfo } from "graphql"
import type { Repo } from "../../../domain/catalog/repo.ts"
import type { ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { rangeCovering, type TeamSelection } from "../../../domain/teams/team-view.ts"
import type { Team, TeamMember } from "../../../domain/teams/team.ts"
import { lookAhead, plainFields, selectionsBelow } from "../execution/selected-fields.ts"

export const repoFields = lookAhead(
  (...found) => plainFields(...found, "GitHubRepo") as (keyof Repo)[],
)

export const eventFields = lookAhead(
  (...found) => plainFields(...found, "ServiceEvent") as (keyof ServiceEvent)[],
)

export const teamSelection = lookAhead((selections, schema): TeamSelection => {
  const memberFields = plainFields(selections, schema, "TeamMember") as (keyof TeamMember)[]
  const needsEmail = selections.get("TeamMember")?.some(({ name }) => name.value === "canBeEmailed")
  return {
    fields: plainFields(selections, schema, "Team") as (keyof Team)[],
    memberFields: needsEmail ? [...memberFields, "email"] : memberFields,
  }
})

/** Also the pages that the field asks of `Team.repos`, which are then of the team's version. */
export const teamSelectionWithRepos = (info: GraphQLResolveInfo): TeamSelection => {
  const field = assertObjectType(info.schema.getType("Team")).getFields()["repos"]
  const pages = (selectionsBelow(info).get("Team") ?? []).flatMap((node) =>
    node.name.value === field?.name ? [getArgumentValues(field, node, info.variableValues)] : [],
  )
  return { ...teamSelection(info), repoRange: rangeCovering(pages) }
}
