import { Redacted } from "effect"
import { sanitise } from "../http/fetch-failure.ts"
import type { PrometheusSettings } from "./prometheus-settings.ts"

/** A shorter secret, such as the tenant `1`, is hidden only where it is a whole word. */
const MIN_DISTINCTIVE_LENGTH = 6

/** Makes one short line with no secret of a server's text, since every reader of `syncStatus` sees it. */
export const quotable = (text: string, settings: PrometheusSettings): string => {
  // The longest goes first, so that a secret within another does not leave the rest of that one.
  const patterns = secretsOf(settings)
    .sort((one, other) => other.length - one.length)
    .map((secret) => {
      const literal = secret.replace(/[^\w\s]/g, "\\$&")
      return secret.length < MIN_DISTINCTIVE_LENGTH ? `(?<!\\w)${literal}(?!\\w)` : literal
    })
  const hidden =
    patterns.length === 0 ? text : text.replace(new RegExp(patterns.join("|"), "g"), "<secret>")
  return sanitise(hidden, undefined).trim()
}

/** A server may quote one part of a header, such as a token or a tenant, and may escape it. */
const secretsOf = ({ authorization, headers }: PrometheusSettings): string[] =>
  [
    ...[authorization?.credentials, authorization?.password].map(
      (secret) => secret && Redacted.value(secret),
    ),
    ...Object.values(headers)
      .map(Redacted.value)
      .flatMap((value) => [value, ...value.split(/[\s|]+/)]),
  ].flatMap((secret) =>
    secret ? [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret)] : [],
  )
