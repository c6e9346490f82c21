import type { Effect } from "effect"
import {
  type AnnouncedChange,
  type WebhookDelivery,
  WebhookPayloads,
} from "../../domain/catalog/webhook-payloads.ts"
import type { SaveFailed } from "../../domain/shared/errors.ts"
import { RefreshQueue } from "../../domain/sync/refresh-queue.ts"
import { type OwnerSourceKind, sourceOf } from "../../domain/sync/source.ts"
import { useCase } from "../use-case.ts"

export type QueueRefreshError = SaveFailed

const OUTDATED_BY: Record<AnnouncedChange["subject"], readonly OwnerSourceKind[]> = {
  teams: ["teams", "owners"],
  members: ["teams"],
  defaultBranch: ["owners", "dependencies"],
  repoSettings: ["owners"],
}

/** Queues a refresh of each synced source that a delivery outdates. Returns whether there was any. */
export const queueRefresh = useCase(
  "queueRefresh",
  "write",
)(function* (
  delivery: WebhookDelivery,
): Effect.fn.Return<boolean, QueueRefreshError, WebhookPayloads | RefreshQueue> {
  const change = (yield* WebhookPayloads).changeIn(delivery)
  if (change === undefined) return false
  const refreshes = OUTDATED_BY[change.subject].map((kind) => ({
    source: sourceOf(kind, change.owner).name,
    // Teams are listed whole, and dependencies have their own queue of repos.
    repoId: kind === "owners" ? change.repoId : null,
  }))
  return yield* RefreshQueue.use((queue) => queue.add(refreshes))
})
