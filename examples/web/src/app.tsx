import { useMemo, useState } from "react"
import { Route, Routes } from "react-router"
import { Provider } from "urql"
import { createClient } from "./client.ts"
import { Layout } from "./layout.tsx"
import { Advisories } from "./screens/advisories.tsx"
import { Advisory } from "./screens/advisory.tsx"
import { Board } from "./screens/board.tsx"
import { Package } from "./screens/package.tsx"
import { Packages } from "./screens/packages.tsx"
import { Repo } from "./screens/repo.tsx"
import { Repos } from "./screens/repos.tsx"
import { Sync } from "./screens/sync.tsx"
import { Team } from "./screens/team.tsx"
import { Teams } from "./screens/teams.tsx"
import { Notice } from "./ui/states.tsx"
import { ReadersOnly } from "./viewer.tsx"

const TOKEN_KEY = "repodex-token"

export function App() {
  // Session storage outlives a reload, but not the tab.
  const [token, setToken] = useState(() => sessionStorage.getItem(TOKEN_KEY))
  const client = useMemo(() => createClient(token), [token])

  const changeToken = (next: string | null) => {
    if (next) sessionStorage.setItem(TOKEN_KEY, next)
    else sessionStorage.removeItem(TOKEN_KEY)
    setToken(next)
  }

  return (
    <Provider value={client}>
      <Routes>
        <Route element={<Layout hasToken={token !== null} onToken={changeToken} />}>
          <Route index element={<Repos />} />
          <Route element={<ReadersOnly />}>
            <Route path="repos/:id" element={<Repo />} />
            <Route path="teams" element={<Teams />} />
            <Route path="teams/:slug" element={<Team />} />
            <Route path="packages" element={<Packages />} />
            <Route path="packages/:ecosystem/:name" element={<Package />} />
            <Route path="advisories" element={<Advisories />} />
            <Route path="advisories/:id" element={<Advisory />} />
            <Route path="status" element={<Board />} />
            <Route path="sync" element={<Sync />} />
          </Route>
          <Route path="*" element={<Notice title="There is no such page" />} />
        </Route>
      </Routes>
    </Provider>
  )
}
