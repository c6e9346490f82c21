import fc from "fast-check"

/** Every property runs the same 1,000 cases each time, so that a failure can be repeated. */
export const SEEDED = { seed: 20_240_501, numRuns: 1000 }

export const forAll = <A>(arbitrary: fc.Arbitrary<A>, check: (value: A) => void) =>
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    SEEDED,
  )

/** Any text that PostgreSQL can hold, rich in the characters that quoting tends to get wrong. */
export const storableText = (maxLength = 12) =>
  fc.string({
    maxLength,
    unit: fc.oneof(
      fc.constantFrom(..."\"'\\{},%_ \n\tİßΣς日😀"),
      fc.integer({ min: 1, max: 0xd7ff }).map((code) => String.fromCodePoint(code)),
    ),
  })

export const storableName = (maxLength = 12) =>
  storableText(maxLength - 1).map((text) => `x${text}`)

/** An instant in its canonical spelling, anywhere in the supported years. */
export const instantText = fc
  .tuple(fc.integer({ min: -62_135_596_800, max: 253_402_300_799 }), fc.nat(999_999))
  .map(([seconds, micros]) => {
    const whole = new Date(seconds * 1000).toISOString().slice(0, 19)
    return `${whole}.${String(micros).padStart(6, "0")}Z`
  })
