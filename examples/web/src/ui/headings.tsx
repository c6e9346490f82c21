import { type ReactNode, useId } from "react"

/** Names the screen, on the page and in the browser's tab and history. */
export function Title({ text, children }: { text: string; children?: ReactNode }) {
  return (
    <header className="title">
      <title>{`${text} · Repodex`}</title>
      <h1>{text}</h1>
      {children}
    </header>
  )
}

export function Section({ title, children }: { title: string; children: ReactNode }) {
  const id = useId()
  return (
    <section aria-labelledby={id}>
      <h2 id={id}>{title}</h2>
      {children}
    </section>
  )
}
