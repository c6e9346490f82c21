import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import { forAll } from "../../../test/support/properties.ts"
import { canBeEmailed, parseEmail } from "./email.ts"

it("accepts any ordinary address unchanged", () =>
  forAll(fc.emailAddress(), (email) => expect(parseEmail(email).success).toBe(email)))

it("accepts an international address", () =>
  expect(parseEmail("zoë@bücher.example").success).toBeDefined())

it.each([
  "",
  "amy",
  "amy@",
  "@example.com",
  "amy@example",
  "a@b@example.com",
  "a b@example.com",
  "a..b@example.com",
  "amy@-example.com",
  "amy@example.com\n",
])("refuses %j", (raw) => expect(parseEmail(raw).failure.field).toBe("email"))

it.each([
  ["amy@example.com", true],
  ["users.noreply.amy@example.com", true],
  ["1+amy@users.noreply.github.com", false],
  ["1+amy@Users.NoReply.git.example.com", false],
])("tells whether %s can be emailed", (email, can) => expect(canBeEmailed(email)).toBe(can))
