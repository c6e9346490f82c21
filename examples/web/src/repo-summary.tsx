import { graphql } from "./generated/gql.ts"
import type { RepoSummaryFragment } from "./generated/graphql.ts"

graphql(`
  fragment RepoSummary on GitHubRepo {
    id
    fullName
    description
    language
    stargazersCount
    topics
  }
`)

export function RepoSummary({ repo }: { repo: RepoSummaryFragment }) {
  return (
    <>
      {repo.description && <p>{repo.description}</p>}
      <p className="facts">
        {repo.language && <span>{repo.language}</span>}
        <span>★ {repo.stargazersCount.toLocaleString()}</span>
        {repo.topics.map((topic) => (
          <span key={topic} className="tag">
            {topic}
          </span>
        ))}
      </p>
    </>
  )
}
