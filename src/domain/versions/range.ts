import semver from "semver"
import { above, below, contains, type Cut, type VersionInterval } from "./interval.ts"
import { sortKeyOrderOf, withoutV } from "./orders.ts"
import { SHORT_VERSION } from "./pinned-version.ts"
import { allDefined, type Comparison, type Operator, parseRange } from "./range-syntax.ts"
import { areComparable, type SortKey, startOf, toNumbers } from "./sort-key.ts"

export type RangeTest = (version: SortKey) => boolean

/** What a range means in one ecosystem. Undefined if it cannot be read there. */
export const compileRange = (ecosystem: string, text: string): RangeTest | undefined => {
  // npm's own parser rewrites its ranges as plain comparisons, so they keep all their fine points.
  const ofNpm = semver.validRange(text, { includePrerelease: true })
  if (ofNpm === null) return compile(ecosystem, text, SPAN_OPERATORS)
  const own = OWN_RANGES.has(ecosystem) ? compile(ecosystem, text, NPM_SPAN_OPERATORS) : undefined
  return own ?? compile(ecosystem, ofNpm, NPM_SPAN_OPERATORS)
}

/** After these, `2.17` is `2.17.x` in every ecosystem. */
const SPAN_OPERATORS: readonly Operator[] = ["", "^", "~"]

/** In a range that npm can read, also after those where npm's meaning matches more. */
const NPM_SPAN_OPERATORS: readonly Operator[] = [...SPAN_OPERATORS, "<=", ">=", "="]

/** Where `2.17` after any other operator is one version. Elsewhere it is `2.17.x`, as in npm. */
const LITERAL_BOUNDS = new Set(["composer", "gem", "maven", "nuget", "pypi"])

/** Where a text that npm can read may mean something else: Hex has `~>`, and Pub orders builds. */
const OWN_RANGES = new Set([...LITERAL_BOUNDS, "hex", "pub"])

const compile = (
  ecosystem: string,
  text: string,
  spanOperators: readonly Operator[],
): RangeTest | undefined => {
  const range = parseRange(text)
  const alternatives =
    range &&
    allDefined(
      range.map((all) => allDefined(all.map((each) => toTest(ecosystem, each, spanOperators)))),
    )
  return (
    alternatives &&
    ((version) => alternatives.some((tests) => tests.every((test) => test(version))))
  )
}

const toTest = (
  ecosystem: string,
  comparison: Comparison,
  spanOperators: readonly Operator[],
): RangeTest | undefined => {
  const constraint = readComparison(ecosystem, comparison, spanOperators)
  if (constraint === undefined) return undefined
  const { epoch, intervals } = constraint
  // A version outside the numbering sorts first by convention only, which is no reason to rule it out.
  return (version) =>
    (epoch !== undefined && !areComparable(version, { epoch })) ||
    intervals.some((each) => contains(each, version))
}

/** The versions that pass one comparison. */
interface Constraint {
  /** That of the bound. An asterisk has none. */
  readonly epoch?: bigint
  readonly intervals: VersionInterval[]
}

/** Undefined if the ecosystem cannot read the bound. */
export const readComparison = (
  ecosystem: string,
  { operator, bound }: Comparison,
  spanOperators: readonly Operator[] = SPAN_OPERATORS,
): Constraint | undefined => {
  if (/^[x*](\.[x*])*$/i.test(bound)) {
    return { intervals: ["<", ">", "!="].includes(operator) ? [] : [{}] }
  }
  const isLiteral = LITERAL_BOUNDS.has(ecosystem) && !spanOperators.includes(operator)
  // npm writes the start of a release, before all its pre-releases, as `2.17.0-0`.
  const start =
    operator === "<" || operator === ">=" ? bound.replace(/(?<=^v?\d+\.\d+\.\d+)-0$/, ".x") : bound
  const span = readSpan(ecosystem, withoutV(start), isLiteral)
  if (span === undefined) return undefined
  // Composer's tilde is RubyGems' `~>`.
  const meant = ecosystem === "composer" && operator === "~" ? "~>" : operator
  return { epoch: span.epoch, intervals: intervalsOf(meant, span) }
}

/** What a bound stands for: one version, or all that begin with its numbers. */
interface Span {
  readonly epoch: bigint
  /** As written, since `~> 2.0` and `~> 2.0.0` differ. */
  readonly numbers: readonly bigint[]
  readonly start: Cut
  readonly end: Cut
}

const readSpan = (ecosystem: string, bound: string, isLiteral: boolean): Span | undefined => {
  // Two letters allow for `go1.21` and Guava's `r09`, and keep out the words that Maven would read.
  const [, written] = /^(?:\d+!|[a-z]{0,2})(\d+(?:\.\d+)*)/i.exec(bound) ?? []
  const [, stem] = /^((?:\d+!)?[\d.]+)(?:\.[x*])+$/i.exec(bound) ?? []
  const key = sortKeyOrderOf(ecosystem).parse(stem ?? bound)
  if (written === undefined || key === undefined) return undefined
  const { epoch } = key
  const numbers = toNumbers(written)
  if (stem === undefined && (isLiteral || !SHORT_VERSION.test(bound))) {
    return { epoch, numbers, start: below(key), end: above(key) }
  }
  const end = startOf(epoch, increment(numbers, numbers.length - 1))
  return { epoch, numbers, start: below(startOf(epoch, numbers)), end: below(end) }
}

const intervalsOf = (
  operator: Operator,
  { epoch, numbers, start, end }: Span,
): VersionInterval[] => {
  const last = numbers.length - 1
  const untilNext = (index: number): VersionInterval[] => [
    { from: start, to: below(startOf(epoch, increment(numbers, index))) },
  ]
  switch (operator) {
    case "<":
      return [{ to: start }]
    case "<=":
      return [{ to: end }]
    case ">":
      return [{ from: end }]
    case ">=":
      return [{ from: start }]
    case "!=":
      return [{ to: start }, { from: end }]
    case "":
    case "=":
    case "==":
      return [{ from: start, to: end }]
    case "^":
      return untilNext(numbers.findIndex((number, index) => number !== 0n || index === last))
    case "~":
      return untilNext(Math.min(1, last))
    case "~>":
    case "~=":
      return untilNext(Math.max(0, last - 1))
  }
}

/** Adds one to the number at the index, and drops those after it. */
const increment = (numbers: readonly bigint[], index: number): bigint[] =>
  numbers.slice(0, index + 1).map((number, at) => (at === index ? number + 1n : number))
