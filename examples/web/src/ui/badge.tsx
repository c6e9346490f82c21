import type { ReactNode } from "react"

export type Tone = "good" | "warning" | "bad" | "plain"

/** The tone only underlines the text, which must say it all. */
export function Badge({ tone = "plain", children }: { tone?: Tone; children: ReactNode }) {
  return (
    <span className="badge" data-tone={tone}>
      {children}
    </span>
  )
}
