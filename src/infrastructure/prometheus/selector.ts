import type { SettingFormat } from "../../support/setting.ts"

/** One of PromQL's label matchers, such as `namespace="prod"`. */
export interface Matcher {
  readonly label: string
  /** The operator and the quoted value, as they were written. */
  readonly condition: string
}

export type Selector = readonly Matcher[]

const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`/.source
const MATCHER = new RegExp(
  String.raw`\s*(?:([a-z_]\w*)|"([\w.]+)")\s*((?:=~|!~|!=|=)\s*(?:${STRING}))\s*(?:,|$)`,
  "giy",
)

/** Takes the matchers with or without braces. Prometheus itself checks their regular expressions. */
export const labelSelector: SettingFormat<Selector> = {
  expected: 'a comma-separated list of label matchers, such as namespace="prod"',
  parse: (text) => {
    const list = text.replace(/^\{(.*)\}$/s, "$1").trim()
    const matches = [...list.matchAll(MATCHER)]
    if (matches.map(([whole]) => whole).join("") !== list) return undefined
    return matches.map(([, bare, quoted = "", condition = ""]) => ({
      label: bare ?? quoted,
      condition,
    }))
  },
}

/** PromQL for the series of a metric that fit every matcher. */
export const matching = (metric: string, selector: Selector): string => {
  const matchers = selector.map(
    ({ label, condition }) => (/^[a-z_]\w*$/i.test(label) ? label : `"${label}"`) + condition,
  )
  return matchers.length === 0 ? metric : `${metric}{${matchers.join(",")}}`
}

/** PromQL for the series of a metric that fit a matcher, or lack its label. */
export const matchingOrUnlabelled = (metric: string, matcher: Matcher): string =>
  `${matching(metric, [matcher])} or ${matching(metric, [{ ...matcher, condition: '=""' }])}`
