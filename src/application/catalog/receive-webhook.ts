import { Effect, Result } from "effect"
import type { OwnerRenameLog } from "../../domain/catalog/owner-rename.ts"
import type { RecordOutcome } from "../../domain/catalog/reconcile.ts"
import { type WebhookDelivery, WebhookPayloads } from "../../domain/catalog/webhook-payloads.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed, SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { useCase } from "../use-case.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"
import { followOwnerRename, withCurrentOwner } from "./follow-owner-rename.ts"
import type { RevisePorts } from "./revise-repos.ts"

export type ReceiveWebhookError = AccessDenied | ValidationFailed | FetchFailed | SaveFailed

/** Stores what a delivery says about a repo or an owner. The caller has made sure that GitHub sent it. */
export const receiveWebhook = useCase(
  "receiveWebhook",
  "write",
)(function* (
  delivery: WebhookDelivery,
): Effect.fn.Return<
  RecordOutcome | "ignored",
  ReceiveWebhookError,
  WebhookPayloads | OwnerRenameLog | RevisePorts
> {
  const payloads = yield* WebhookPayloads
  const event = yield* Effect.fromResult(payloads.read(delivery))
  if (event === undefined) return "ignored"
  if ("rename" in event) return yield* followOwnerRename(event.rename)

  const repo = yield* withCurrentOwner(event.repo)
  const goneAt = event.isDeletion ? yield* currentInstant : undefined
  const [outcome] = yield* applyRepoRecords([Result.succeed({ ...repo, goneAt, mayBeLate: true })])
  return outcome ? (yield* Effect.fromResult(outcome)).outcome : "ignored"
})
