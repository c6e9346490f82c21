// What an operation selects of each entity, so that no store reads more.
import {
  assertObjectType,
  getArgumentValues,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from "graphql"
import type { Repo } from "../../../domain/catalog/repo.ts"
import type { ServiceEvent } from "../../../domain/monitoring/service-event.ts"
import { rangeCovering, type TeamSelection } from "../../../domain/teams/team-view.ts"
import type { Team, TeamMember } from "../../../domain/teams/team.ts"
import {
  lookAhead,
  plainFields,
  type Selections,
  selectionsBelow,
} from "../execution/selected-fields.ts"

/** For each field with a resolver, the fields of its entity that the resolver reads. */
type Needs<Entity> = Readonly<Record<string, readonly (keyof Entity)[]>>

const REPO_NEEDS: Needs<Repo> = { url: ["fullName"] }
const MEMBER_NEEDS: Needs<TeamMember> = { nodeId: ["id"], canBeEmailed: ["email"] }
const EVENT_NEEDS: Needs<ServiceEvent> = {
  nodeId: ["id"],
  state: ["status"],
  instance: ["serviceName", "hostName"],
}

/** A field that one of the tables above has asked to be read. */
export const needed = <A>(value: A | undefined): A => {
  if (value === undefined) throw new Error("Expected the selection to have a field that is needed")
  return value
}

const fieldsOf = <Entity>(
  typeName: string,
  needs: Needs<Entity>,
  selections: Selections,
  schema: GraphQLSchema,
): (keyof Entity)[] => {
  const names = new Set(selections.get(typeName)?.map(({ name }) => name.value))
  const plain = plainFields(selections, schema, typeName) as (keyof Entity)[]
  const others = Object.entries(needs).flatMap(([name, fields]) => (names.has(name) ? fields : []))
  return [...new Set([...plain, ...others])]
}

export const repoFields = lookAhead((...found) =>
  fieldsOf<Repo>("GitHubRepo", REPO_NEEDS, ...found),
)

export const eventFields = lookAhead((...found) =>
  fieldsOf<ServiceEvent>("ServiceEvent", EVENT_NEEDS, ...found),
)

export const teamSelection = lookAhead((...found): TeamSelection => ({
  fields: fieldsOf<Team>("Team", {}, ...found),
  memberFields: fieldsOf<TeamMember>("TeamMember", MEMBER_NEEDS, ...found),
}))

/** Also the pages that the field asks of `Team.repos`, which are then of the team's version. */
export const teamSelectionWithRepos = (info: GraphQLResolveInfo): TeamSelection => {
  const field = assertObjectType(info.schema.getType("Team")).getFields()["repos"]
  const pages = (selectionsBelow(info).get("Team") ?? []).flatMap((node) =>
    node.name.value === field?.name ? [getArgumentValues(field, node, info.variableValues)] : [],
  )
  return { ...teamSelection(info), repoRange: rangeCovering(pages) }
}
