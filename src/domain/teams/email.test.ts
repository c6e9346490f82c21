import { expect, it } from "@effect/vitest"
import fc from "fast-check"
import { forAll } from "../../../test/support/properties.ts"
import { parseEmail } from "./email.ts"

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
