import { Result, Schema } from "effect"
import { parseRepoId, parseRepoOwner } from "../../domain/catalog/repo.ts"
import type { AnnouncedChange, WebhookDelivery } from "../../domain/catalog/webhook-payloads.ts"
import { optional } from "../../support/shape.ts"
import { shaped } from "./answers.ts"

const Account = Schema.Struct({ login: optional(Schema.String) })

const Payload = Schema.Struct({
  action: optional(Schema.String),
  ref: optional(Schema.String),
  organization: optional(Account),
  repository: optional(
    Schema.Struct({
      id: Schema.Int,
      owner: optional(Account),
      default_branch: optional(Schema.String),
    }),
  ),
})

export const changeIn = ({ event, payload }: WebhookDelivery): AnnouncedChange | undefined => {
  const known = shaped(Payload)(payload)
  const subject = known && subjectOf(event, known)
  if (!subject) return undefined
  const { organization, repository } = known
  const owner = parseRepoOwner(organization?.login ?? repository?.owner?.login ?? "")
  if (Result.isFailure(owner)) return undefined
  const repoId = Result.getOrNull(parseRepoId(BigInt(repository?.id ?? 0)))
  return { owner: owner.success, subject, repoId }
}

const subjectOf = (
  event: string,
  { action, ref, repository }: typeof Payload.Type,
): AnnouncedChange["subject"] | undefined => {
  switch (event) {
    case "team":
    case "team_add":
      return "teams"
    case "membership":
      return "members"
    case "push":
      return ref === `refs/heads/${repository?.default_branch ?? ""}` ? "defaultBranch" : undefined
    case "custom_property_values":
      return "repoSettings"
    case "repository":
      return action === "created" || action === "transferred" ? "repoSettings" : undefined
    default:
      return undefined
  }
}
