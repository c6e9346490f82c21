const forbid = (name, from, to) => ({ name, severity: "error", from, to })

export default {
  forbidden: [
    forbid("no-cycles", {}, { circular: true }),
    forbid("no-unresolved-imports", {}, { couldNotResolve: true }),
    forbid("no-development-dependencies", {}, { dependencyTypes: ["npm-dev", "npm-no-pkg"] }),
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
