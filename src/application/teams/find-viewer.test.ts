import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { ANONYMOUS, CurrentCaller, READER, WRITER } from "../../domain/shared/access.ts"
import { findViewer } from "./find-viewer.ts"

const email = "amy@example.com"

it.each([
  [ANONYMOUS, { canRead: false, canWrite: false, email: null }],
  [
    { ...READER, email },
    { canRead: true, canWrite: false, email },
  ],
  [WRITER, { canRead: true, canWrite: true, email: null }],
])("tells the caller %j its rights", (caller, viewer) =>
  expect(Effect.runSync(Effect.provideService(findViewer(), CurrentCaller, caller))).toEqual(
    viewer,
  ),
)
