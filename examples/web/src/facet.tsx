import { graphql } from "./generated/gql.ts"
import type { CountFragment } from "./generated/graphql.ts"

graphql(`
  fragment Count on FacetCount {
    value
    count
  }
`)

interface Props {
  title: string
  counts: CountFragment[] | undefined
  chosen: string[]
  onChange: (chosen: string[]) => void
}

export function Facet({ title, counts = [], chosen, onChange }: Props) {
  const countOf = new Map(counts.map(({ value, count }) => [value, count]))
  // A chosen value stays even when it is no longer counted, or it could not be unchecked.
  const values = [...new Set([...countOf.keys(), ...chosen])]
  if (values.length === 0) return null

  const toggle = (value: string) =>
    onChange(chosen.includes(value) ? chosen.filter((v) => v !== value) : [...chosen, value])

  return (
    <fieldset className="facet">
      <legend className="caption">{title}</legend>
      <div>
        {values.map((value) => (
          <label key={value}>
            <input
              type="checkbox"
              checked={chosen.includes(value)}
              onChange={() => toggle(value)}
            />
            <span>{value}</span> <small>{countOf.get(value)?.toLocaleString()}</small>
          </label>
        ))}
      </div>
    </fieldset>
  )
}
