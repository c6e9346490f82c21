const forbid = (name, from, to) => ({ name, severity: "error", from, to })

/** Each part of the presentation layer, with the parts that it may import. */
const PRESENTATION = {
  cli: ["server", "graphql", "rest", "access", "shared"],
  server: ["graphql", "rest", "access", "shared"],
  graphql: ["access", "shared"],
  rest: ["access", "shared"],
  access: ["shared"],
  shared: [],
}

/** The bundled libraries are development dependencies, as the tools are. Only these may be imported. */
const BUNDLED = `@apollo/subgraph @fastify ae-cvss-calculator commander
  csv-stringify drizzle-orm effect fastify graphql graphql-jit graphql-ws
  graphql-yoga iconv-lite jose lru-cache packageurl-js postgres prom-client saxes
  semver spdx-expression-parse undici ws yaml yauzl`.split(/\s+/)

export default {
  forbidden: [
    forbid("no-cycles", {}, { circular: true }),
    forbid("no-unresolved-imports", {}, { couldNotResolve: true }),
    forbid("no-undeclared-packages", {}, { dependencyTypes: ["npm-no-pkg"] }),
    forbid(
      "no-development-tools",
      {},
      { dependencyTypes: ["npm-dev"], pathNot: `node_modules/(${BUNDLED.join("|")})/` },
    ),
    forbid(
      "domain-is-pure",
      { path: "^src/domain/" },
      { pathNot: ["^src/domain/", "node_modules/(effect|semver|@types/semver)/"] },
    ),
    forbid(
      "application-is-pure",
      { path: "^src/application/" },
      { pathNot: ["^src/(domain|application)/", "node_modules/effect/"] },
    ),
    forbid(
      "presentation-skips-infrastructure",
      { path: "^src/presentation/" },
      { path: ["^src/infrastructure/", "node_modules/(drizzle-orm|postgres|@electric-sql)/"] },
    ),
    ...Object.entries(PRESENTATION).map(([part, imported]) =>
      forbid(
        "presentation-imports-one-way",
        { path: `^src/presentation/${part}/` },
        {
          path: "^src/presentation/",
          pathNot: `^src/presentation/(${[part, ...imported].join("|")})/`,
        },
      ),
    ),
    forbid(
      "infrastructure-serves-the-domain",
      { path: "^src/infrastructure/" },
      { path: "^src/(application|presentation)/" },
    ),
    forbid(
      "support-knows-no-layer",
      { path: "^src/support/" },
      { path: "^src/", pathNot: "^src/support/" },
    ),
  ],
  options: {
    exclude: { path: "\\.test\\.ts$" },
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default"],
    },
  },
}
