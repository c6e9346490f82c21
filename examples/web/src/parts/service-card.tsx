import { use } from "react"
import { useMutation } from "urql"
import { graphql } from "../generated/gql.ts"
import type { ServiceFragment } from "../generated/graphql.ts"
import { Rest } from "../ui/paged.tsx"
import { Fault } from "../ui/states.tsx"
import { ViewerContext } from "../viewer.tsx"
import { InstanceRow, StateBadge } from "./health.tsx"

graphql(`
  fragment Service on Service {
    nodeId
    name
    state
    instances(pageSize: 5) {
      totalCount
      items {
        ...Instance
      }
    }
  }
`)

const Retire = graphql(`
  mutation Retire($name: String!) {
    retireService(serviceName: $name)
  }
`)

export function ServiceCard(props: { service: ServiceFragment; onRetired: () => void }) {
  const { name, state, instances } = props.service
  const { canWrite } = use(ViewerContext)
  const [{ error }, retire] = useMutation(Retire)
  const teams = new Set(instances.items.map(({ latest }) => latest.owningTeamName))

  const askAndRetire = async () => {
    if (!confirm(`Take ${name} off the board until it reports again?`)) return
    const { error } = await retire({ name })
    if (!error) props.onRetired()
  }

  return (
    <li data-state={state}>
      <header>
        <h3>{name}</h3>
        <StateBadge state={state} />
      </header>
      <ul className="rows">
        {instances.items.map((instance) => (
          <InstanceRow key={instance.nodeId} name={instance.hostName} instance={instance} />
        ))}
      </ul>
      <Rest shown={instances.items.length} total={instances.totalCount} />
      {error && <Fault error={error} />}
      <footer>
        <small>Team {[...teams].join(", ")}</small>
        {canWrite && (
          <button aria-label={`Retire ${name}`} onClick={askAndRetire}>
            Retire
          </button>
        )}
      </footer>
    </li>
  )
}
