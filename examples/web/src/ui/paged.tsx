import { type ReactNode, useRef } from "react"
import { Link } from "react-router"
import { useUrlState } from "../url-state.ts"
import { count } from "../words.ts"
import { Notice } from "./states.tsx"

/** The server's default, which every paged query here leaves as it is. */
const PAGE_SIZE = 20

interface Props<Item> {
  page: { items: Item[]; totalCount: number }
  /** What is counted, in the singular and, if an `s` does not make it, the plural. */
  noun: [one: string, many?: string]
  /** Where the URL holds the page number. Lists on one screen need different ones. */
  param?: string
  layout?: "rows" | "cards"
  empty: ReactNode
  children: (item: Item, index: number) => ReactNode
}

export function Paged<Item>(props: Props<Item>) {
  const { page, noun, param = "page", layout = "rows", empty, children } = props
  const url = useUrlState()
  const top = useRef<HTMLParagraphElement>(null)
  const current = url.page(param)
  const last = Math.ceil(page.totalCount / PAGE_SIZE)

  const linkTo = (number: number, text: string) => (
    <Link to={url.withPage(param, number)} onClick={() => top.current?.focus()}>
      {text}
    </Link>
  )

  const list = () => {
    if (page.totalCount === 0) return empty
    if (page.items.length === 0) {
      return <Notice title="The list ends before this page">{linkTo(last, "Last page")}</Notice>
    }
    return <ul className={layout}>{page.items.map(children)}</ul>
  }

  return (
    <div className="paged">
      <p ref={top} className="muted" role="status" tabIndex={-1}>
        {count(page.totalCount, ...noun)}
      </p>
      {list()}
      {last > 1 && current <= last && (
        <nav aria-label={`Pages of ${noun[1] ?? `${noun[0]}s`}`}>
          {current > 1 && linkTo(current - 1, "Previous")}
          <small>
            Page {current} of {last.toLocaleString()}
          </small>
          {current < last && linkTo(current + 1, "Next")}
        </nav>
      )}
    </div>
  )
}

/** Admits that a list without pages is cut off. */
export function Rest({ shown, total }: { shown: number; total: number }) {
  return (
    shown < total && (
      <p className="muted">
        The first {shown} of {total.toLocaleString()} are shown.
      </p>
    )
  )
}
