import { Result } from "effect"
import parse from "spdx-expression-parse"
import { DEPENDENCY_LIMITS } from "../../../domain/dependencies/dependency.ts"

/**
 * The SPDX expression, in its plainest spelling, that demands all of these licences. It is null if any
 * of them is no such expression, since the others alone would understate the terms.
 */
export const licenseOf = (texts: readonly string[]): string | null => {
  const distinct = [...new Set(texts.map((text) => text.trim().replace(/\s+/g, " ")))]
  const whole = distinct.map((text) => `(${text})`).join(" AND ")
  if (whole === "" || whole.length > DEPENDENCY_LIMITS.license) return null
  return Result.getOrNull(
    Result.try(() =>
      spell(
        distinct
          .map((text) => parse(text))
          .reduce((left, right) => ({ conjunction: "and", left, right })),
      ),
    ),
  )
}

const spell = (node: parse.Info, outer?: parse.ConjunctionInfo["conjunction"]): string => {
  if ("license" in node) {
    const license = node.plus ? `${node.license}+` : node.license
    return node.exception ? `${license} WITH ${node.exception}` : license
  }
  const { conjunction, left, right } = node
  const text = `${spell(left, conjunction)} ${conjunction.toUpperCase()} ${spell(right, conjunction)}`
  return outer === "and" && conjunction === "or" ? `(${text})` : text
}
