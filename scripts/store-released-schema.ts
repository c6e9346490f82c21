// Run at a release: from then on, the tests refuse any change that would break this schema's clients.
import { copyFileSync } from "node:fs"

const RELEASED = "test/fixtures/released-schema.graphql"

copyFileSync("dist/schema.graphql", RELEASED)
console.log(`Stored the schema as ${RELEASED}`)
