import { type Brand, type Effect, Result } from "effect"
import { type FetchFailed, InvalidPageNumber, InvalidPageSize } from "./errors.ts"
import { MAX_INT32 } from "./numbers.ts"
import { invalid, type Optional, type Parsed } from "./parsed.ts"

export const DEFAULT_PAGE_SIZE = 20
export const MAX_PAGE_SIZE = 100

export type PageSize = Brand.Branded<number, "PageSize">

export interface PageInput {
  readonly pageNumber?: Optional<number>
  readonly pageSize?: Optional<number>
}

/** The part of a list that one page covers. */
export interface PageRange {
  readonly offset: number
  readonly limit: PageSize
}

export interface Page<A> {
  readonly items: readonly A[]
  /** Counting can cost more than the page, so the count is an effect that runs on demand. */
  readonly totalCount: Effect.Effect<number, FetchFailed>
}

export type PageError = InvalidPageNumber | InvalidPageSize

export const parsePageRange = (input: PageInput): Result.Result<PageRange, PageError> => {
  const pageNumber = input.pageNumber ?? 1
  const problem = rangeProblem(pageNumber, MAX_INT32)
  if (problem !== undefined) {
    const message = `Page number ${problem}`
    return Result.fail(new InvalidPageNumber({ field: "pageNumber", message }))
  }
  return Result.map(parsePageSize("pageSize", input.pageSize), (limit) => ({
    offset: (pageNumber - 1) * limit,
    limit,
  }))
}

export const parsePageSize = (
  field: string,
  raw: Optional<number>,
): Result.Result<PageSize, InvalidPageSize> => {
  const size = raw ?? DEFAULT_PAGE_SIZE
  const problem = rangeProblem(size, MAX_PAGE_SIZE)
  return problem === undefined
    ? Result.succeed(size as PageSize)
    : Result.fail(new InvalidPageSize({ field, message: `Page size ${problem}` }))
}

/** The length of a list that has no pages. */
export const parseLimit = (raw: Optional<number>): Parsed<number> => {
  const limit = raw ?? DEFAULT_PAGE_SIZE
  return limit >= 1 && limit <= MAX_PAGE_SIZE
    ? Result.succeed(limit)
    : invalid("limit", `must be from 1 to ${MAX_PAGE_SIZE}, but was ${limit}`)
}

const rangeProblem = (value: number, max: number): string | undefined => {
  if (value < 1) return `must be at least 1, but was ${value}`
  if (value > max) return `must be at most ${max}, but was ${value}`
  return Number.isInteger(value) ? undefined : `must be a whole number, but was ${value}`
}
