import { type ReactNode, useState } from "react"
import { Link } from "react-router"
import { useUrlState } from "../url-state.ts"
import { Notice } from "./states.tsx"

/** Open beside the list on a wide screen, and folded above it on a phone. */
export function Filters({ children }: { children: ReactNode }) {
  const [startsOpen] = useState(() => matchMedia("(width >= 48rem)").matches)
  return (
    <details className="filters" open={startsOpen}>
      <summary>Filters</summary>
      {children}
    </details>
  )
}

interface Option {
  value: string
  label?: string
  count?: number
}

interface Props {
  title: string
  /** Where the URL holds the chosen values. */
  param: string
  options: Option[] | undefined
  /** Radio buttons choose one value. The option whose value is empty chooses none. */
  type?: "checkbox" | "radio"
  children?: ReactNode
}

export function Facet({ title, param, options = [], type = "checkbox", children }: Props) {
  const url = useUrlState()
  const chosen = url.list(param)
  // A chosen value stays even when it is no longer offered, or it could not be taken back.
  const unlisted = chosen.filter((value) => !options.some((option) => option.value === value))
  const shown = [...options, ...unlisted.map((value): Option => ({ value }))]
  if (shown.length === 0) return null

  const choose = (value: string, isOn: boolean) => {
    const others = type === "radio" ? [] : chosen.filter((other) => other !== value)
    url.set(param, isOn ? [...others, value] : others)
  }

  return (
    <fieldset className="facet">
      <legend>{title}</legend>
      {shown.map(({ value, label = value, count }) => (
        <label key={value}>
          <input
            type={type}
            name={param}
            value={value}
            checked={value ? chosen.includes(value) : chosen.length === 0}
            onChange={(event) => choose(value, event.target.checked)}
          />
          <span>{label}</span> <small>{count?.toLocaleString()}</small>
        </label>
      ))}
      {children}
    </fieldset>
  )
}

export function NoMatch() {
  return (
    <Notice title="Nothing matches">
      <Link to=".">Clear the search and filters</Link>
    </Notice>
  )
}

const FACET_SIZES = { short: 6, long: 99 }

/** How many options each facet shows. */
export function useFacetSize() {
  return useUrlState().text("facets") === "long" ? FACET_SIZES.long : FACET_SIZES.short
}

/** Ends a facet that is cut off. */
export function MoreOptions() {
  const url = useUrlState()
  if (useFacetSize() === FACET_SIZES.long) return <small>Only the first {FACET_SIZES.long}</small>
  return <Link to={url.with("facets", ["long"])}>Show more</Link>
}
