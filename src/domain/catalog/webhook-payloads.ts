import { Context } from "effect"
import type { Parsed } from "../shared/parsed.ts"
import type { OwnerRename } from "./owner-rename.ts"
import type { RepoRecordInput } from "./repo-record.ts"

export interface WebhookDelivery {
  readonly id: string | undefined
  readonly event: string
  /** Parsed JSON. */
  readonly payload: unknown
}

export interface RepoEvent {
  readonly repo: RepoRecordInput
  readonly isDeletion: boolean
}

export interface RenameEvent {
  readonly rename: OwnerRename
}

export class WebhookPayloads extends Context.Service<
  WebhookPayloads,
  {
    /** Undefined for a delivery that has nothing for the catalog. */
    read(delivery: WebhookDelivery): Parsed<RepoEvent | RenameEvent | undefined>
  }
>()("WebhookPayloads") {}
