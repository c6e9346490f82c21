import { readdirSync, readFileSync } from "node:fs"
import { brotliDecompressSync, constants } from "node:zlib"
import { extract } from "tar"
import { packagePath } from "../../src/support/package-files.ts"
import { unmigratedPostgres, scratchDirectory } from "./databases.ts"
import { runSql } from "./postgres-server.ts"
import { shrinkBuffers } from "./shrink-buffers.ts"

/** The databases that earlier releases wrote, oldest first. Each is named for its last migration. */
export const STORED_FORMATS = readdirSync(packagePath("test/fixtures/formats"))
  .sort()
  .map((format) => {
    const read = (name: string) => readFileSync(packagePath("test/fixtures/formats", format, name))
    return {
      format,
      query: read("query.graphql").toString(),
      answers: JSON.parse(read("answers.json").toString()),
      restoreEmbedded: () => {
        const cwd = scratchDirectory()
        const params = { [constants.BROTLI_DECODER_PARAM_LARGE_WINDOW]: 1 }
        const tar = brotliDecompressSync(read("embedded.tar.br"), { params })
        extract({ cwd, sync: true }).end(tar)
        shrinkBuffers(cwd)
        return { REPODEX_DATA_DIR: cwd }
      },
      restorePostgres: async () => {
        const env = await unmigratedPostgres()
        await runSql(env.DATABASE_URL, read("postgres.sql").toString())
        return env
      },
    }
  })
