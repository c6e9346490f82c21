/** What the build copies to `dist/graphiql`. A worker's key is the label by which the editor asks for it. */
export const GRAPHIQL_FILES = {
  styles: "graphiql.css",
  app: "yoga-graphiql.umd.js",
  editorWorkerService: "editor.worker.bundle.js",
  json: "json.worker.bundle.js",
  graphql: "graphql.worker..bundle.js",
} as const
