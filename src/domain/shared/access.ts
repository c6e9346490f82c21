import { Context, Data } from "effect"

/** Each right includes the one before it: see public repos, see everything, change anything. */
export type Right = "public" | "read" | "write"

export interface Caller {
  readonly right: Right
  /** Decides whether a missing right is reported as `Unauthenticated` or as `Forbidden`. */
  readonly isAuthenticated: boolean
  /** The user or service that the token was issued to, if the token names one. */
  readonly subject?: string | undefined
  /** The person's address and GitHub login, if the token names them. They grant no right. */
  readonly email?: string | undefined
  readonly githubLogin?: string | undefined
  /** When the token stops being accepted, in epoch milliseconds. */
  readonly expiresAt?: number
}

export const ANONYMOUS: Caller = { right: "public", isAuthenticated: false }
export const READER: Caller = { right: "read", isAuthenticated: true }
export const WRITER: Caller = { right: "write", isAuthenticated: true }

/** The caller that a use case runs for. If a transport sets none, the caller is anonymous. */
export const CurrentCaller = Context.Reference<Caller>("CurrentCaller", {
  defaultValue: () => ANONYMOUS,
})

export class Unauthenticated extends Data.TaggedError("Unauthenticated")<{
  readonly message: string
}> {}

export class Forbidden extends Data.TaggedError("Forbidden")<{ readonly message: string }> {}

export type AccessDenied = Unauthenticated | Forbidden

const RANKS: Record<Right, number> = { public: 0, read: 1, write: 2 }

export const may = (caller: Caller, needed: Right): boolean => RANKS[caller.right] >= RANKS[needed]

export const accessDenied = (caller: Caller, needed: Right): AccessDenied => {
  const message = `This needs a token with the right to ${needed}`
  return caller.isAuthenticated ? new Forbidden({ message }) : new Unauthenticated({ message })
}
