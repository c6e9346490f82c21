import { describe, expect, it } from "@effect/vitest"
import { Result } from "effect"
import fc from "fast-check"
import { forAll, storableName, storableText } from "../../../test/support/properties.ts"
import { foldCase, parseName, parseText, parseTextOrNull } from "./text.ts"

const blank = fc.string({ unit: fc.constantFrom(..." \t\r\n\u00a0\u2003\u3000\u200b\ufeff") })

describe("text", () => {
  it("is accepted unchanged exactly when its code points fit", () =>
    forAll(fc.tuple(storableText(), fc.nat(12)), ([text, max]) =>
      expect(Result.getOrNull(parseText("note", text, max))).toBe(
        [...text].length <= max ? text : null,
      ),
    ))

  it("is refused with a NUL or half a surrogate pair anywhere", () =>
    forAll(
      fc.tuple(storableText(), fc.constantFrom("\0", "\ud83d", "\ude00"), storableText()),
      (parts) => expect(parseText("note", parts.join(""), 100).failure.field).toBe("note"),
    ))

  it("says how long it was", () =>
    expect(parseText("note", "😀😀😀", 2).failure.message).toBe(
      "note must be at most 2 characters, but was 3",
    ))
})

describe("a name", () => {
  it("is refused when blank, naming the field", () =>
    forAll(blank, (text) =>
      expect(parseName("owner", text, 255).failure.message).toBe("owner must not be blank"),
    ))

  it("is otherwise kept as it is", () =>
    forAll(storableName(), (text) => expect(parseName("owner", text, 255).success).toBe(text)))
})

it("reads blank optional text as null", () =>
  forAll(blank, (text) => expect(parseTextOrNull("homepage", text, 255).success).toBeNull()))

it("folds case so that a part stays a part of its whole", () =>
  forAll(fc.tuple(storableText(), storableText(), storableText()), (parts) =>
    expect(foldCase(parts.join(""))).toContain(foldCase(parts[1])),
  ))
