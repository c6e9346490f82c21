import { useEffect, useState } from "react"
import { Catalog, type Choices } from "./catalog.tsx"
import type { RepoSummaryFragment } from "./generated/graphql.ts"
import { RepoPanel } from "./repo-panel.tsx"

const NO_CHOICES: Choices = { languages: [], owners: [], topics: [] }

export function App() {
  const [text, setText] = useState("")
  const [choices, setChoices] = useState(NO_CHOICES)
  const [openRepo, setOpenRepo] = useState<RepoSummaryFragment>()
  const search = useDebounced(text.trim(), 200)

  const clear = () => {
    setText("")
    setChoices(NO_CHOICES)
  }

  return (
    <>
      <header className="masthead">
        <h1>Repodex</h1>
        <input
          type="search"
          aria-label="Search repos"
          placeholder="Search repos"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </header>
      <Catalog
        search={search}
        choices={choices}
        onChoose={setChoices}
        onClear={clear}
        onOpen={setOpenRepo}
      />
      {openRepo && <RepoPanel repo={openRepo} onClose={() => setOpenRepo(undefined)} />}
    </>
  )
}

function useDebounced<T>(value: T, milliseconds: number): T {
  const [settled, setSettled] = useState(value)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds)
    return () => clearTimeout(timer)
  }, [value, milliseconds])
  return settled
}
