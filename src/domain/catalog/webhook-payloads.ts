import { Context } from "effect"
import type { Parsed } from "../shared/parsed.ts"
import type { OwnerRename } from "./owner-rename.ts"
import type { RepoRecordInput } from "./repo-record.ts"
import type { RepoId } from "./repo.ts"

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

/** A change that a delivery announces, but says too little about to be stored. */
export interface AnnouncedChange {
  /** The login of the organisation or user. */
  readonly owner: string
  readonly subject: "teams" | "members" | "defaultBranch" | "repoSettings"
  readonly repoId: RepoId | null
}

export class WebhookPayloads extends Context.Service<
  WebhookPayloads,
  {
    /** Undefined for a delivery that has nothing for the catalog. */
    read(delivery: WebhookDelivery): Parsed<RepoEvent | RenameEvent | undefined>

    changeIn(delivery: WebhookDelivery): AnnouncedChange | undefined
  }
>()("WebhookPayloads") {}
