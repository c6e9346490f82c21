import { DateTime, Layer, Option, Result, Schema } from "effect"
import { type RepoEvent, WebhookPayloads } from "../../domain/catalog/webhook-payloads.ts"
import { ValidationFailed } from "../../domain/shared/errors.ts"
import { invalid, type Parsed } from "../../domain/shared/parsed.ts"
import { decodeShape, optional } from "../../support/shape.ts"
import { readRestRepo } from "./rest-repo.ts"

/** Of a `fork` only the source counts: the new fork is someone else's, whose events never arrive. */
const REPO_EVENTS = ["repository", "star", "push", "fork", "public", "ping"]

const Payload = Schema.Struct({
  action: optional(Schema.String),
  repository: optional(Schema.Record(Schema.String, Schema.Unknown)),
})

export const gitHubWebhookPayloads: Layer.Layer<WebhookPayloads> = Layer.succeed(WebhookPayloads, {
  read: ({ event, payload }) =>
    REPO_EVENTS.includes(event)
      ? decodeShape(Payload, payload).pipe(
          Result.mapError((fault) => new ValidationFailed(fault)),
          Result.flatMap((decoded) => readEvent(event, decoded)),
        )
      : Result.succeed(undefined),
})

const readEvent = (
  event: string,
  { action, repository }: typeof Payload.Type,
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
