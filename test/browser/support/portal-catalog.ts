import { repoJson } from "../../support/catalog/repos.ts"
import { osvJson } from "../../support/osv/stand-in.ts"
import { MARKUP } from "./browser.ts"

/** Has no place to break, so it overflows any layout that lets it. */
export const LONG_WORD = "w".repeat(100)

const repo = (id: number, fullName: string, more: object) => {
  const [owner, name] = fullName.split("/")
  return repoJson(id, { owner, name, stargazersCount: 1000 - id, ...more })
}

export const REPOS = [
  repo(1, "acme/billing", { language: "Go", topics: ["money"], description: "Sends invoices" }),
  repo(2, "acme/ledger", { language: "Rust", topics: ["money"], isPrivate: true }),
  repo(3, "acme/markup", { language: "Go", description: MARKUP }),
  repo(4, `${LONG_WORD}/${LONG_WORD}`, { description: LONG_WORD, topics: [LONG_WORD] }),
  ...Array.from({ length: 21 }, (_, n) =>
    repo(n + 5, `tools/tool-${n}`, { language: "C", topics: [`topic-${n}`] }),
  ),
]

export const TEAMS = [
  {
    slug: "payments",
    name: "Payments",
    repoIds: [1, 2],
    members: [{ name: "Pay desk", email: "pay@example.com" }],
  },
  {
    slug: LONG_WORD,
    name: LONG_WORD,
    repoIds: [4],
    members: [{ name: LONG_WORD, email: "long@example.com" }],
  },
]

const npm = (name: string, version?: string) => ({ ecosystem: "npm", name, version })
const snapshot = (repoId: number, path: string, dependencies: object[]) => ({
  repoId,
  manifests: [{ path, dependencies }],
})

export const SNAPSHOTS = [
  snapshot(1, "package.json", [npm("left-pad", "1.0.0"), npm("@acme/pdf", "3.0.0")]),
  snapshot(2, "image", [npm("left-pad", "2.0.0"), { ecosystem: "deb", name: "libc6" }]),
  snapshot(3, "package.json", [npm("left-pad")]),
  snapshot(4, LONG_WORD, [
    npm("left-pad", "1.0.0"),
    npm(LONG_WORD, LONG_WORD),
    ...Array.from({ length: 100 }, (_, n) => npm(`part-${n}`, "1.0.0")),
  ]),
]

export const ADVISORY = osvJson(1, {
  summary: "Pads on the right",
  database_specific: { severity: "HIGH" },
})

export const UP = { up: { upTimeSeconds: 1, numberOfProcesses: 1 } }
export const DOWN = { down: true }
export const warning = (message: string) => ({ warning: { message } })

export const event = (serviceName: string, status: object, minute: number, more = {}) => ({
  serviceName,
  status,
  hostName: "host-1",
  owningTeamName: "elsewhere",
  timestamp: `2024-01-01T00:0${minute}:00Z`,
  ...more,
})

export const EVENTS = [
  event("invoicer", DOWN, 1, { repoId: 1, owningTeamName: "payments" }),
  event(LONG_WORD, warning(LONG_WORD), 1, {
    repoId: 4,
    hostName: LONG_WORD,
    owningTeamName: LONG_WORD,
  }),
]
