import { graphql } from "../generated/gql.ts"
import type { ServicesFragment } from "../generated/graphql.ts"
import { Paged } from "../ui/paged.tsx"
import { Notice } from "../ui/states.tsx"
import { InstanceRow } from "./health.tsx"

graphql(`
  fragment Services on ServiceEventPage {
    totalCount
    items {
      nodeId
      instance {
        ...Instance
      }
    }
  }
`)

export function Services({ page }: { page: ServicesFragment }) {
  return (
    <Paged
      page={page}
      noun={["instance"]}
      param="services"
      empty={<Notice title="No service has reported" />}
    >
      {({ instance }) =>
        instance && (
          <InstanceRow
            key={instance.nodeId}
            name={`${instance.latest.serviceName} on ${instance.hostName}`}
            instance={instance}
          />
        )
      }
    </Paged>
  )
}
