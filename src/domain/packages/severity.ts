/** From the least to the worst. A severity's index is its rank, which is stored. */
export const SEVERITIES = ["UNRATED", "LOW", "MODERATE", "HIGH", "CRITICAL"] as const

export type Severity = (typeof SEVERITIES)[number]

export const rankOf = (severity: Severity): number => SEVERITIES.indexOf(severity)
