import { graphql } from "../generated/gql.ts"
import type { MemberFragment } from "../generated/graphql.ts"

graphql(`
  fragment Member on TeamMember {
    nodeId
    name
    email
    canBeEmailed
  }
`)

export function Members({ members }: { members: MemberFragment[] }) {
  return (
    <p className="facts">
      {members.length === 0 && "No members"}
      {members.map(({ nodeId, name, email, canBeEmailed }) =>
        canBeEmailed ? (
          <a
            key={nodeId}
            href={`mailto:${email.split("@").map(encodeURIComponent).join("@")}`}
            title={email}
          >
            {name}
          </a>
        ) : (
          <span key={nodeId}>{name}</span>
        ),
      )}
    </p>
  )
}
