import type { Effect } from "effect"
import { CurrentCaller, may } from "../../domain/shared/access.ts"
import { useCase } from "../use-case.ts"

export interface Viewer {
  readonly canRead: boolean
  readonly canWrite: boolean
  readonly email: string | null
}

export const findViewer = useCase(
  "findViewer",
  "public",
)(function* (): Effect.fn.Return<Viewer> {
  const caller = yield* CurrentCaller
  return {
    canRead: may(caller, "read"),
    canWrite: may(caller, "write"),
    email: caller.email ?? null,
  }
})
