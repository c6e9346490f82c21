// Run at a release: from then on, the tests refuse any change that would break this schema's clients.
// A schema that is stored is never replaced.
import { constants, copyFileSync } from "node:fs"
import manifest from "../package.json" with { type: "json" }

const RELEASED = `test/fixtures/schemas/${manifest.version}.graphql`

copyFileSync("dist/schema.graphql", RELEASED, constants.COPYFILE_EXCL)
console.log(`Stored the schema as ${RELEASED}`)
