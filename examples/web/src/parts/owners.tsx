import { use } from "react"
import { useMutation } from "urql"
import { graphql } from "../generated/gql.ts"
import type { OwnersFragment, OwnershipSource, SuggestionsFragment } from "../generated/graphql.ts"
import { Fault } from "../ui/states.tsx"
import { ViewerContext } from "../viewer.tsx"
import { GiveForm } from "./give-form.tsx"
import { TeamLink } from "./links.tsx"
import { Members } from "./members.tsx"
import { NewTeamForm } from "./new-team-form.tsx"

graphql(`
  fragment Owners on GitHubRepo {
    ...RepoLink
    ownerships {
      source
      team {
        ...TeamLink
        id
        members {
          ...Member
        }
      }
    }
  }
`)

const TakeRepo = graphql(`
  mutation TakeRepo($teamId: Long!, $repoId: Long!) {
    updateTeam(id: $teamId, patch: { removeRepoIds: [$repoId] }) {
      nodeId
    }
  }
`)

const SOURCES: Record<OwnershipSource, string> = {
  API: "set in Repodex",
  CUSTOM_PROPERTY: "from a custom property",
  CATALOG_INFO: "from catalog-info.yaml",
  CODEOWNERS: "from CODEOWNERS",
  PERMISSION: "from a permission on GitHub",
}

interface Props {
  repo: OwnersFragment
  /** Fetched only for writers. */
  suggestions: SuggestionsFragment | undefined
  onChange: () => void
}

export function Owners({ repo, suggestions, onChange }: Props) {
  const { canWrite } = use(ViewerContext)
  const [{ error }, takeRepo] = useMutation(TakeRepo)

  return (
    <>
      {repo.ownerships.length === 0 && <p className="muted">No team owns this repo.</p>}
      <ul className="rows" aria-live="polite">
        {repo.ownerships.map(({ team, source }) => (
          <li key={team.nodeId}>
            <div>
              <TeamLink team={team} /> <small>{SOURCES[source]}</small>
              <Members members={team.members} />
            </div>
            {/* Sync would restore a link that it made. */}
            {canWrite && source === "API" && (
              <button
                aria-label={`Remove ${team.name}`}
                onClick={() => takeRepo({ teamId: team.id, repoId: repo.id }).then(onChange)}
              >
                Remove
              </button>
            )}
          </li>
        ))}
      </ul>
      {error && <Fault error={error} />}
      {canWrite && suggestions && (
        <>
          <GiveForm repo={repo} teams={suggestions} onGiven={onChange} />
          <details>
            <summary>Give to a new team</summary>
            <NewTeamForm repo={repo} onSaved={onChange} />
          </details>
        </>
      )}
    </>
  )
}
