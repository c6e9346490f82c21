import { type SubmitEvent, useId, useState } from "react"
import { type CombinedError, useClient } from "urql"
import { graphql } from "../generated/gql.ts"
import type { RepoLinkFragment, SuggestionsFragment } from "../generated/graphql.ts"
import { Field } from "../ui/field.tsx"
import { Fault } from "../ui/states.tsx"

graphql(`
  fragment Suggestions on TeamPage {
    totalCount
    items {
      ...TeamLink
    }
  }
`)

const TeamId = graphql(`
  query TeamId($slug: String!) {
    team(slug: $slug) {
      nodeId
      id
    }
  }
`)

const GiveRepo = graphql(`
  mutation GiveRepo($teamId: Long!, $repoId: Long!) {
    updateTeam(id: $teamId, patch: { addRepoIds: [$repoId] }) {
      nodeId
    }
  }
`)

interface Props {
  repo: RepoLinkFragment
  teams: SuggestionsFragment
  onGiven: () => void
}

export function GiveForm({ repo, teams, onGiven }: Props) {
  const client = useClient()
  const listId = useId()
  const [error, setError] = useState<CombinedError>()
  const [refusal, setRefusal] = useState<string>()

  const submit = async (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault()
    const form = event.currentTarget
    const slug = String(new FormData(form).get("slug")).trim()
    setRefusal(undefined)

    const found = await client.query(TeamId, { slug }, { requestPolicy: "network-only" })
    setError(found.error)
    if (found.error) return
    const teamId = found.data?.team?.id
    if (teamId === undefined) return setRefusal(`No team has the slug ${slug}`)

    const given = await client.mutation(GiveRepo, { teamId, repoId: repo.id })
    setError(given.error)
    if (given.error) return
    form.reset()
    onGiven()
  }

  return (
    <form aria-label="Give to a team" onSubmit={submit}>
      <Field label="Team's slug" name="slug" list={listId} required error={refusal} />
      <datalist id={listId}>
        {teams.items.map(({ slug, name }) => (
          <option key={slug} value={slug} label={name} />
        ))}
      </datalist>
      <button className="primary">Give to team</button>
      {teams.items.length < teams.totalCount && (
        <p className="muted">
          The first {teams.items.length} teams are suggested. Any other slug works too.
        </p>
      )}
      {error && <Fault error={error} />}
    </form>
  )
}
