import type { Choices } from "./choices.ts"
import { MANY_CONNECTIONS } from "./load.ts"
import * as shapes from "./shapes.ts"

export interface Screen {
  readonly title: string
  /** Repodex's requests a second as a multiple of Mercurius's, for each number of connections. */
  readonly targets: Readonly<Record<number, number>>
  /** `port` is that of a running Repodex. */
  readonly shapes: (choose: Choices, port: number) => shapes.Shapes | Promise<shapes.Shapes>
}

const screen = (title: string, draw: Screen["shapes"], many: number, one: number): Screen => ({
  title,
  shapes: draw,
  targets: { [MANY_CONNECTIONS]: many, 1: one },
})

/**
 * In the order of a run. The screens that suffer most from missing statistics come first, before
 * autovacuum can have made up for them, and the saves come last.
 */
export const SCREENS: Readonly<Record<ScreenName, Screen>> = {
  filtered: screen("a filtered page", shapes.filteredShapes, 1, 0.85),
  cursor: screen("a page by cursor", shapes.cursorShapes, 1, 0.85),
  search: screen("a search", shapes.searchShapes, 1, 0.85),
  page: screen("the unfiltered page", shapes.pageShapes, 1.1, 0.85),
  counts: screen("a page with its count and facets", shapes.countShapes, 1, 0.85),
  nested: screen("repos with teams, members and health", shapes.nestedShapes, 1.5, 0.85),
  one: screen("one repo by id", shapes.byIdShapes, 1.4, 0.85),
  save: screen("save one repo", shapes.saveShapes, 1, 0.7),
}

export type ScreenName =
  "filtered" | "cursor" | "search" | "page" | "counts" | "nested" | "one" | "save"

export const SCREEN_NAMES = Object.keys(SCREENS) as readonly ScreenName[]
