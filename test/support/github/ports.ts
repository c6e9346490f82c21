import { Effect, Redacted } from "effect"
import { gitHubPorts } from "../../../src/infrastructure/github/github-ports.ts"
import { startGitHub, TOKEN } from "./stand-in.ts"

export const gitHubWith = (repos = []) => Effect.promise(() => startGitHub(repos))

/** Runs a use case with the real adapters for the organisation acme, against a stand-in. */
export const through = (github, useCase, settings = {}) =>
  Effect.provide(
    useCase,
    gitHubPorts(
      { apiUrl: github.url, token: Redacted.make(TOKEN), ownerProperty: "owner", ...settings },
      { kind: "org", login: "acme" },
    ),
  )
