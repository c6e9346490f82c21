import { existsSync, readdirSync } from "node:fs"
import { delimiter, join } from "node:path"

/** Debian keeps PostgreSQL's server programs off the `PATH`, in a folder for each major version. */
const DEBIAN_VERSIONS = "/usr/lib/postgresql"

const searchedFolders = (): string[] => [
  ...(process.env["PATH"] ?? "").split(delimiter),
  ...(existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [])
    .sort((one, other) => Number(other) - Number(one))
    .map((version) => join(DEBIAN_VERSIONS, version, "bin")),
]

/** The path of an installed program, if there is one of that name. */
export const findProgram = (name: string): string | undefined =>
  searchedFolders()
    .map((folder) => join(folder, name))
    .find(existsSync)
