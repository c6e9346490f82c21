import { graphql } from "../generated/gql.ts"
import type {
  RepoFactsFragment,
  RepoLinkFragment,
  RepoStandingFragment,
} from "../generated/graphql.ts"
import { Badge } from "../ui/badge.tsx"
import { count } from "../words.ts"
import { SeverityBadge } from "./findings.tsx"
import { StateBadge } from "./health.tsx"
import { RepoLink, TeamLinks } from "./links.tsx"

graphql(`
  fragment RepoFacts on GitHubRepo {
    nodeId
    fullName
    url
    description
    language
    stargazersCount
    topics
    isPrivate
    isArchived
  }

  # Only readers may ask for these.
  fragment RepoStanding on GitHubRepo {
    healthState
    teams {
      ...TeamLink
    }
    dependencySnapshot {
      nodeId
    }
    uncoveredEcosystems
    worst: findings(pageSize: 1) {
      totalCount
      items {
        advisory {
          nodeId
          severity
        }
      }
    }
    unsure: findings(filter: { verdict: UNKNOWN }) {
      totalCount
    }
  }
`)

/** Codegen types each field of a conditional fragment as optional, but they come all or none. */
export function hasStanding(repo: Partial<RepoStandingFragment>): repo is RepoStandingFragment {
  return repo.teams !== undefined
}

export function RepoFacts({ repo }: { repo: RepoFactsFragment }) {
  return (
    <>
      {repo.description && <p className="description">{repo.description}</p>}
      <p className="facts">
        {repo.language && <span>{repo.language}</span>}
        <span>{count(repo.stargazersCount, "star")}</span>
        {repo.isPrivate && <span>Private</span>}
        {repo.isArchived && <span>Archived</span>}
        {repo.topics.map((topic) => (
          <Badge key={topic}>{topic}</Badge>
        ))}
      </p>
    </>
  )
}

/** The repo's own page needs a token, so this row leads to GitHub. */
export function PublicRepoRow({ repo }: { repo: RepoFactsFragment }) {
  return (
    <li>
      <div>
        <h3>
          <a href={repo.url}>{repo.fullName}</a>
        </h3>
        <RepoFacts repo={repo} />
      </div>
    </li>
  )
}

export function RepoRow(props: {
  repo: RepoLinkFragment & RepoFactsFragment & RepoStandingFragment
}) {
  const { repo } = props
  return (
    <li>
      <div>
        <h3>
          <RepoLink repo={repo} />
        </h3>
        <RepoFacts repo={repo} />
      </div>
      <dl className="standing">
        <dt>Team</dt>
        <dd>
          <TeamLinks teams={repo.teams} />
        </dd>
        <dt>Health</dt>
        <dd>{repo.healthState ? <StateBadge state={repo.healthState} /> : "No services"}</dd>
        <dt>Findings</dt>
        <dd>
          <FindingTally repo={repo} />
        </dd>
      </dl>
    </li>
  )
}

/** Never calls a repo clean for want of looking. */
function FindingTally({ repo }: { repo: RepoStandingFragment }) {
  if (!repo.dependencySnapshot) return "Not scanned"
  const { worst, unsure, uncoveredEcosystems } = repo
  const severity = worst.items[0]?.advisory.severity
  return (
    <>
      {severity && <SeverityBadge severity={severity} />}
      <span>
        {worst.totalCount.toLocaleString()} found
        {unsure.totalCount > 0 && `, of which ${unsure.totalCount.toLocaleString()} unsure`}
        {uncoveredEcosystems.length > 0 && `; ${uncoveredEcosystems.join(", ")} not checked`}
      </span>
    </>
  )
}
