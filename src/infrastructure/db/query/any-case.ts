import { foldCase } from "../../../domain/shared/text.ts"

/** A PostgreSQL regular expression that finds a case-folded word in text that is not folded. */
export const inAnyCase = (word: string): string =>
  // Only `İ` folds to two characters.
  word.replace(/i\u0307|./gsu, (folded) => {
    if (folded === "i\u0307") return "([iI]\u0307|İ)"
    const others = spellingsByFold().get(folded)
    return others ? `[${folded}${others.join("")}]` : folded.replace(/[!-/:-@[-`{-~]/, "\\$&")
  })

/** No later character has a letter case. */
const LAST_CASED_CODE_POINT = 0x1ffff

let spellings: Map<string, string[]> | undefined

const spellingsByFold = (): ReadonlyMap<string, readonly string[]> => {
  if (spellings) return spellings
  spellings = new Map()
  for (let code = 0; code <= LAST_CASED_CODE_POINT; code++) {
    const character = String.fromCodePoint(code)
    const folded = foldCase(character)
    if (folded !== character) spellings.set(folded, [...(spellings.get(folded) ?? []), character])
  }
  return spellings
}
