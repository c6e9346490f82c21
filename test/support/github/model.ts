import type { KeyObject } from "node:crypto"
import type { IncomingHttpHeaders } from "node:http"

/** Belongs to the user mona, who owns the organisations. */
export const TOKEN = "ghp_madeUpToken"

export const APP_ID = "4711"

/** A repo as the REST API lists it. */
export interface RestRepo {
  id: number
  name: string
  full_name: string
  private: boolean
  owner: { login: string }
}

export interface RepoContent {
  /** By path. */
  files?: Record<string, string>
  properties?: Record<string, string | string[] | null>
  /** Package URLs. Left out, the dependency graph is off. */
  packages?: string[]
}

export interface User {
  id: number
  login: string
  name?: string
  email?: string
}

export interface Team {
  id: number
  slug: string
  /** By default acme. */
  org?: string
  name?: string
  parentId?: number
  members?: User[]
  /** By repo id. */
  permissions?: Record<number, "READ" | "WRITE" | "MAINTAIN" | "ADMIN">
}

export interface Reply {
  status?: number
  headers?: Record<string, string>
  json?: unknown
  breaksOff?: boolean
  /** Sent in place of `json`, as fast as it comes and is read. */
  chunks?: Iterable<string> | AsyncIterable<string>
}

export interface Query {
  query: string
  variables: Record<string, unknown>
}

/** All that the stand-in knows. A test may change it at any time. */
export interface GitHubModel {
  repos: RestRepo[]
  /** By repo id. */
  contents: Record<number, RepoContent>
  teams: Team[]
  /** The private repos that the token does not see. */
  hiddenIds: number[]
  tellsPrivateCount: boolean
  /** What the token was not granted. */
  lacks: ("members" | "contents" | "properties" | "user:email")[]
  sbomRoutes: "report" | "old"
  /** How often a report is not ready yet. */
  reportPolls: number
  /** How many more requests and polls for SBOMs the rate limit allows. */
  sbomsLeft: number
  app?: { publicKey: KeyObject; tokenSeconds: number; installedOn: string[] }
  /** The owner that each valid installation token is for. */
  appTokens: Map<string, string>
  /** Makes a GraphQL field fail with the error that it returns for the field's dotted path. */
  failsField: (path: string) => { type?: string; message: string } | undefined
  /** May answer in GitHub's place. */
  intercept: (url: URL, query: Query | undefined) => Reply | Promise<Reply> | undefined
  /** Answers for the next requests, one each. */
  mishaps: Reply[]
  requests: { path: string; status: number; headers: IncomingHttpHeaders; query?: Query }[]
  /** Of the REST API. */
  url: string
  /** Of the other host, where finished reports lie. */
  downloadUrl: string
}

export const OWNERS = ["acme", "globex", "mona"]

export const NOT_FOUND: Reply = { status: 404, json: { message: "Not Found" } }

export const NOT_ACCESSIBLE = "Resource not accessible by integration"

export const ownedBy =
  (login: string) =>
  (repo: RestRepo): boolean =>
    repo.owner.login === login.toLowerCase()

export const visibleRepos = (github: GitHubModel, isKnownCaller: boolean): RestRepo[] =>
  github.repos.filter(
    (repo) => !repo.private || (isKnownCaller && !github.hiddenIds.includes(repo.id)),
  )
