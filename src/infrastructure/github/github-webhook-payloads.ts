import { DateTime, Layer, Option, Predicate, Result, Schema } from "effect"
import { parseRepoOwner } from "../../domain/catalog/repo.ts"
import {
  type RenameEvent,
  type RepoEvent,
  type WebhookDelivery,
  WebhookPayloads,
} from "../../domain/catalog/webhook-payloads.ts"
import { ValidationFailed } from "../../domain/shared/errors.ts"
import { invalid, type Parsed } from "../../domain/shared/parsed.ts"
import { decodeShape, optional } from "../../support/shape.ts"
import { changeIn } from "./announced-change.ts"
import { readRestRepo } from "./rest-repo.ts"

/** Of a `fork` only the source counts: the new fork is someone else's, whose events never arrive. */
const REPO_EVENTS = ["repository", "star", "push", "fork", "public", "ping"]

const RepoPayload = Schema.Struct({
  action: optional(Schema.String),
  repository: optional(Schema.Record(Schema.String, Schema.Unknown)),
})

const RenamePayload = Schema.Struct({
  changes: Schema.Struct({ login: Schema.Struct({ from: Schema.String }) }),
  organization: Schema.Struct({ id: Schema.optional(Schema.Int), login: Schema.String }),
})

export const gitHubWebhookPayloads: Layer.Layer<WebhookPayloads> = Layer.succeed(WebhookPayloads, {
  read: (delivery) => {
    const { event, payload } = delivery
    if (REPO_EVENTS.includes(event)) {
      return Result.flatMap(decode(RepoPayload, payload), (decoded) =>
        readRepoEvent(event, decoded),
      )
    }
    const isRename =
      event === "organization" && Predicate.isObject(payload) && payload["action"] === "renamed"
    return isRename ? readRename(delivery) : Result.succeed(undefined)
  },

  changeIn,
})

const decode = <A>(schema: Schema.Decoder<A>, payload: unknown): Parsed<A> =>
  Result.mapError(decodeShape(schema, payload), (fault) => new ValidationFailed(fault))

const readRename = ({ id, payload }: WebhookDelivery): Parsed<RenameEvent> =>
  Result.gen(function* () {
    const { changes, organization } = yield* decode(RenamePayload, payload)
    const from = yield* parseRepoOwner(changes.login.from)
    const to = yield* parseRepoOwner(organization.login)
    return { rename: { ownerId: organization.id ?? null, from, to, deliveryId: id ?? null } }
  })

const readRepoEvent = (
  event: string,
  { action, repository }: typeof RepoPayload.Type,
): Parsed<RepoEvent | undefined> => {
  if (!repository) {
    // The ping of an organisation or an app has none.
    return event === "ping" ? Result.succeed(undefined) : invalid("repository", "is missing")
  }
  const input = readRestRepo({
    ...repository,
    created_at: asDateText(repository["created_at"]),
    updated_at: asDateText(repository["updated_at"]),
    pushed_at: asDateText(repository["pushed_at"]),
  })
  return Result.flatMap(input, (repo) =>
    repo.id === undefined
      ? invalid("repository.id", "is missing")
      : Result.succeed({ repo, isDeletion: event === "repository" && action === "deleted" }),
  )
}

/** A `push` gives dates in epoch seconds. */
const asDateText = (date: unknown): unknown =>
  typeof date === "number"
    ? Option.match(DateTime.make(date * 1000), {
        onSome: DateTime.formatIso,
        onNone: () => String(date),
      })
    : date
