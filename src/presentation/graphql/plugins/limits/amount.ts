/** Gives the value of a request's variable, or else that variable's default. */
export type Variables = (name: string) => unknown

/** A number, or what is left of its formula when all that needs no variable has been worked out. */
export type Amount = number | ((variables: Variables) => number)

export const evaluate = (amount: Amount, variables: Variables): number =>
  typeof amount === "number" ? amount : amount(variables)

export const sum = (amounts: readonly Amount[]): Amount => {
  const fixed = amounts.filter((amount) => typeof amount === "number").reduce((a, b) => a + b, 0)
  const open = amounts.filter((amount) => typeof amount !== "number")
  if (open.length === 0) return fixed
  return (variables) => open.reduce((total, amount) => total + amount(variables), fixed)
}

export const product = (a: Amount, b: Amount): Amount =>
  typeof a === "number" && typeof b === "number"
    ? multiply(a, b)
    : (variables) => multiply(evaluate(a, variables), evaluate(b, variables))

/** Zero times an overflow would be NaN, which exceeds no limit. */
const multiply = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b)
