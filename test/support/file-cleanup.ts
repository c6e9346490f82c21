// Files that share a worker import a module only once, so there this must be one of `setupFiles`.
import { afterAll } from "vitest"
import { endAllOfFile } from "./processes.ts"

afterAll(endAllOfFile)
