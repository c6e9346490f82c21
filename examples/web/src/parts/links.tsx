import { generatePath, Link } from "react-router"
import { graphql } from "../generated/gql.ts"
import type { RepoLinkFragment, TeamLinkFragment } from "../generated/graphql.ts"

graphql(`
  fragment RepoLink on GitHubRepo {
    nodeId
    id
    fullName
  }

  fragment TeamLink on Team {
    nodeId
    slug
    name
  }
`)

/** By id, so that the link outlives a rename. */
export function RepoLink({ repo }: { repo: RepoLinkFragment }) {
  return <Link to={`/repos/${repo.id}`}>{repo.fullName}</Link>
}

export function TeamLink({ team }: { team: TeamLinkFragment }) {
  return <Link to={`/teams/${team.slug}`}>{team.name}</Link>
}

export function TeamLinks({ teams }: { teams: TeamLinkFragment[] }) {
  if (teams.length === 0) return <span className="muted">No team</span>
  return teams.map((team) => <TeamLink key={team.nodeId} team={team} />)
}

export function PackageLink({ ecosystem, name }: { ecosystem: string; name: string }) {
  return <Link to={generatePath("/packages/:ecosystem/:name", { ecosystem, name })}>{name}</Link>
}

export function AdvisoryLink({ id }: { id: string }) {
  return <Link to={generatePath("/advisories/:id", { id })}>{id}</Link>
}
