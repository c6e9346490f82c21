import { useEffect, useEffectEvent, useState } from "react"
import { useUrlState } from "../url-state.ts"

const PAUSE_MILLIS = 250

/** Edits `search` in the URL, whenever typing pauses. */
export function SearchBox({ label }: { label: string }) {
  const url = useUrlState()
  const search = url.text("search")
  const [draft, setDraft] = useState<string>()

  const commit = useEffectEvent((text: string) => {
    // Refining a search replaces it, so Back does not spell it out letter by letter.
    url.set("search", [text], { replace: search !== "" && text !== "" })
    setDraft(undefined)
  })
  useEffect(() => {
    if (draft === undefined) return
    const timer = setTimeout(() => commit(draft), PAUSE_MILLIS)
    return () => clearTimeout(timer)
  }, [draft])

  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={draft ?? search}
      onChange={(event) => setDraft(event.target.value)}
    />
  )
}
