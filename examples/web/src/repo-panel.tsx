import { useEffect, useRef } from "react"
import { useQuery } from "urql"
import { Dependencies } from "./dependencies.tsx"
import { graphql } from "./generated/gql.ts"
import type { RepoSummaryFragment } from "./generated/graphql.ts"
import { Health } from "./health.tsx"
import { OwnerForm } from "./owner-form.tsx"
import { RepoSummary } from "./repo-summary.tsx"
import { Empty, Failure, Loading } from "./states.tsx"

const DetailsQuery = graphql(`
  query Details($id: Long!) {
    githubRepo(id: $id) {
      teams {
        id
        name
        members {
          name
        }
      }
      dependencySnapshot {
        ...Snapshot
      }
    }
  }
`)

// urql refetches a query when a mutation returns a type that it holds. An empty list holds none.
const REFETCH_WITH_TEAMS = { additionalTypenames: ["Team"] }

interface Props {
  repo: RepoSummaryFragment
  onClose: () => void
}

/** A modal `dialog` takes the focus, closes on Escape and gives the focus back, all by itself. */
export function RepoPanel({ repo, onClose }: Props) {
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])

  return (
    <dialog ref={dialog} aria-labelledby="panel-title" closedby="any" onClose={onClose}>
      <header>
        <h2 id="panel-title">{repo.fullName}</h2>
        <button onClick={() => dialog.current?.close()}>Close</button>
      </header>
      <RepoSummary repo={repo} />
      <Details id={repo.id} />
    </dialog>
  )
}

function Details({ id }: Pick<RepoSummaryFragment, "id">) {
  const [{ data, error, fetching }, refetch] = useQuery({
    query: DetailsQuery,
    variables: { id },
    context: REFETCH_WITH_TEAMS,
  })
  if (error && !fetching) return <Failure error={error} onRetry={refetch} />
  if (!data) return <Loading />
  if (!data.githubRepo) return <Empty title="This repo is no longer in the catalog" />

  const { teams, dependencySnapshot } = data.githubRepo
  return (
    <>
      <Health repoId={id} />
      <section aria-label="Owners">
        <h3 className="caption">Owners</h3>
        {teams.length === 0 && <p className="muted">No team owns this repo.</p>}
        <ul className="rows">
          {teams.map((team) => (
            <li key={team.id}>
              <strong>{team.name}</strong>
              <small>{team.members.map((member) => member.name).join(", ")}</small>
            </li>
          ))}
        </ul>
        <OwnerForm repoId={id} />
      </section>
      <Dependencies snapshot={dependencySnapshot} />
    </>
  )
}
