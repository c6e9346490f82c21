import { Effect } from "effect"
import { baseUrl, setting, type SettingFormat } from "../../support/setting.ts"
import type { StartupFailed } from "../../support/startup-failed.ts"

const PUBLIC_URL = "https://storage.googleapis.com/osv-vulnerabilities"
const OFF = "off"

const url = baseUrl(PUBLIC_URL)
const urlOrOff: SettingFormat<string> = {
  expected: `${OFF}, or ${url.expected}`,
  parse: (text) => (text.toLowerCase() === OFF ? OFF : url.parse(text)),
}

/** Without a closing slash. Undefined if the feed is turned off. */
export const osvUrl: Effect.Effect<string | undefined, StartupFailed> = Effect.map(
  setting("OSV_URL", urlOrOff, PUBLIC_URL),
  (text) => (text === OFF ? undefined : text),
)
