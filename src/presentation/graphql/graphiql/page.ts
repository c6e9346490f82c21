import { OWN_PAGE_HEADER } from "../../access/origins.ts"
import { GRAPHIQL_FILES } from "./files.ts"
import { RESTORE_TABS } from "./restore-tabs.ts"
import { TABS } from "./tabs.ts"

const { styles, app, ...workers } = GRAPHIQL_FILES

const OPTIONS = {
  title: "Repodex",
  // Unlike a WebSocket, this sends the Headers tab, and so the token.
  subscriptionsProtocol: "SSE",
  additionalHeaders: { [OWN_PAGE_HEADER]: "1" },
}

/** `<` is escaped, since the JSON stands inside a script element. */
const inScript = (json: unknown): string => JSON.stringify(json).replaceAll("<", "\\u003c")

/** Loads nothing from another origin. Its URLs are relative, so it works under a proxy's prefix too. */
export const GRAPHIQL_PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Repodex GraphiQL</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="graphiql/${styles}" />
    <style>
      /* A tab keeps a stale drag offset, and would jump from under the pointer that presses it. */
      .graphiql-tab { transform: none !important }
    </style>
  </head>
  <body>
    <noscript>GraphiQL needs JavaScript.</noscript>
    <div id="root">Loading GraphiQL…</div>
    <script>
      const workers = ${inScript(workers)}
      self.MonacoEnvironment = { getWorkerUrl: (_id, label) => "graphiql/" + workers[label] }
    </script>
    <script src="graphiql/${app}"></script>
    <script>
      const restoreTabs = ${RESTORE_TABS}
      const examples = Object.entries(${inScript(TABS)}).map(([title, query]) => ({ title, query }))
      const active = restoreTabs(examples)
      YogaGraphiQL.renderYogaGraphiQL(document.getElementById("root"), {
        ...${inScript(OPTIONS)},
        defaultTabs: examples,
        // GraphiQL adds a tab unless these three match one that it has stored.
        initialQuery: new URLSearchParams(location.search).get("query") ?? active.query ?? "",
        initialVariables: active.variables ?? "",
        initialHeaders: active.headers ?? "",
      })
    </script>
  </body>
</html>
`
