import type { RepoRepository } from "../domain/catalog/repo-repository.ts"
import type { WebhookPayloads } from "../domain/catalog/webhook-payloads.ts"
import type { StorageHealth } from "../domain/shared/storage-health.ts"

/** The ports that the use cases behind the API draw on. */
export type Services = RepoRepository | StorageHealth | WebhookPayloads
