import { type SubmitEvent, useId } from "react"
import { useMutation } from "urql"
import { graphql } from "./generated/gql.ts"
import { messageOf } from "./states.tsx"

const SaveTeam = graphql(`
  mutation SaveTeam($input: TeamInput!) {
    saveTeam(input: $input) {
      id
    }
  }
`)

/** Each input is named by its path in the mutation, which is what `extensions.field` holds. */
const FIELDS = [
  { path: "input.name", label: "Team name" },
  { path: "input.slug", label: "Slug" },
]

export function OwnerForm({ repoId }: { repoId: number | string }) {
  const [{ error, fetching }, saveTeam] = useMutation(SaveTeam)
  const fault = error?.graphQLErrors[0]
  const isAtField = FIELDS.some(({ path }) => path === fault?.extensions.field)

  const submit = async (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault()
    if (fetching) return
    const form = event.currentTarget
    const input = (path: unknown) => form.querySelector<HTMLInputElement>(`[name="${path}"]`)
    const text = (path: string) => input(path)?.value ?? ""
    const { error } = await saveTeam({
      input: { name: text("input.name"), slug: text("input.slug"), repoIds: [repoId] },
    })
    if (error) input(error.graphQLErrors[0]?.extensions.field)?.focus()
    else form.reset()
  }

  return (
    <form aria-label="Add a new team as owner" onSubmit={submit}>
      {FIELDS.map(({ path, label }) => (
        <Field
          key={path}
          name={path}
          label={label}
          error={fault?.extensions.field === path ? fault.message : undefined}
        />
      ))}
      <button className="primary" aria-disabled={fetching}>
        Add team
      </button>
      {error && !isAtField && (
        <p className="fault" role="alert">
          {messageOf(error)}
        </p>
      )}
    </form>
  )
}

function Field({ name, label, error }: { name: string; label: string; error?: string }) {
  const id = useId()
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        name={name}
        autoComplete="off"
        aria-invalid={error !== undefined}
        aria-describedby={error && `${id}-error`}
      />
      {error && (
        <p id={`${id}-error`} className="fault" role="alert">
          {error}
        </p>
      )}
    </div>
  )
}
