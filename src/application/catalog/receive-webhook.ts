import { Effect, Result } from "effect"
import type { RecordOutcome } from "../../domain/catalog/reconcile.ts"
import type { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { type WebhookDelivery, WebhookPayloads } from "../../domain/catalog/webhook-payloads.ts"
import type { AccessDenied } from "../../domain/shared/access.ts"
import type { FetchFailed, SaveFailed, ValidationFailed } from "../../domain/shared/errors.ts"
import { currentInstant } from "../../domain/shared/instant.ts"
import { useCase } from "../use-case.ts"
import { applyRepoRecords } from "./apply-repo-records.ts"

export type ReceiveWebhookError = AccessDenied | ValidationFailed | FetchFailed | SaveFailed

/** Stores what a delivery says about its repo. The caller has made sure that GitHub sent it. */
export const receiveWebhook = useCase(
  "receiveWebhook",
  "write",
)(function* (
  delivery: WebhookDelivery,
): Effect.fn.Return<
  RecordOutcome | "ignored",
  ReceiveWebhookError,
  WebhookPayloads | RepoRepository
> {
  const payloads = yield* WebhookPayloads
  const event = yield* Effect.fromResult(payloads.read(delivery))
  if (event === undefined) return "ignored"

  const goneAt = event.isDeletion ? yield* currentInstant : undefined
  const [outcome] = yield* applyRepoRecords([
    Result.succeed({ ...event.repo, goneAt, mayBeLate: true }),
  ])
  return outcome ? (yield* Effect.fromResult(outcome)).outcome : "ignored"
})
