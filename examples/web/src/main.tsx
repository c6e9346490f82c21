import { StrictMode } from "react"
import { createRoot } from "react-dom/client"
import { cacheExchange, Client, fetchExchange, Provider } from "urql"
import { App } from "./app.tsx"
import "./styles.css"

const client = new Client({
  url: import.meta.env.VITE_GRAPHQL_URL ?? "http://127.0.0.1:4000/graphql",
  exchanges: [cacheExchange, fetchExchange],
  // Subscriptions arrive as server-sent events, so they need no second transport.
  fetchSubscriptions: true,
})

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <Provider value={client}>
      <App />
    </Provider>
  </StrictMode>,
)
