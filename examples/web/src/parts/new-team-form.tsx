import type { SubmitEvent } from "react"
import { type CombinedError, useMutation } from "urql"
import { graphql } from "../generated/gql.ts"
import type { RepoLinkFragment } from "../generated/graphql.ts"
import { Field } from "../ui/field.tsx"
import { Fault } from "../ui/states.tsx"

const SaveTeam = graphql(`
  mutation SaveTeam($input: TeamInput!) {
    saveTeam(input: $input) {
      nodeId
    }
  }
`)

/** Each input is named by its path in the mutation, which is how the server blames it. */
const FIELDS = [
  { path: "input.name", label: "Name" },
  { path: "input.slug", label: "Slug" },
]

export function NewTeamForm({ repo, onSaved }: { repo: RepoLinkFragment; onSaved: () => void }) {
  const [{ error, fetching }, saveTeam] = useMutation(SaveTeam)
  const messages = messagesByField(error)

  const submit = async (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault()
    if (fetching) return
    const form = event.currentTarget
    const text = (path: string) => String(new FormData(form).get(path))
    const saved = await saveTeam({
      input: { name: text("input.name"), slug: text("input.slug"), repoIds: [repo.id] },
    })
    if (saved.error) return
    form.reset()
    onSaved()
  }

  return (
    <form aria-label="Give to a new team" onSubmit={submit}>
      {FIELDS.map(({ path, label }) => (
        <Field key={path} name={path} label={label} error={messages.get(path)} />
      ))}
      <button aria-disabled={fetching}>Create team</button>
      {error && !FIELDS.some(({ path }) => messages.has(path)) && <Fault error={error} />}
    </form>
  )
}

/** Bad input lists all its faults in `fields`. A conflict names its one `field`. */
function messagesByField(error: CombinedError | undefined): Map<unknown, string> {
  const fault = error?.graphQLErrors[0]
  if (!fault) return new Map()
  const { field, fields } = fault.extensions
  const faults: { field: unknown; message: string }[] = Array.isArray(fields)
    ? fields
    : [{ field, message: fault.message }]
  return new Map(faults.map(({ field, message }) => [field, message]))
}
