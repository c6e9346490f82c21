import { Context } from "effect"

/** The two services that a deployment can be split into. `catalog` has every area but monitoring. */
export const PARTS = ["catalog", "monitoring"] as const

export type Part = (typeof PARTS)[number]

/** Whether a server has a part. One that is not limited to `only` one has both. */
export const serves = (only: Part | undefined, part: Part): boolean => (only ?? part) === part

/**
 * The one part that this process runs, if it is limited to one. Its database may still hold rows of
 * the other from before the split, which nothing keeps current.
 */
export const OnlyPart = Context.Reference<Part | undefined>("OnlyPart", {
  defaultValue: () => undefined,
})
