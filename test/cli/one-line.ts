import { expect } from "vitest"

/** The result of a command that fails with one line, which starts with `start`. */
export const oneLine = (start: string) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^${start}.*\n$`)),
})
