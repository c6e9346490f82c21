import { readdirSync, readFileSync } from "node:fs"

const folder = new URL("../../schema/", import.meta.url)

/** Repodex's own schema. A peer resolves only the fields that the workloads select. */
export const typeDefs = readdirSync(folder)
  .map((file) => readFileSync(new URL(file, folder), "utf8"))
  .join("\n")

const STATUS_TYPES = { UP: "ServiceUp", WARNING: "ServiceWarning", DOWN: "ServiceDown" }

export const typeOfStatus = ({ state }) => STATUS_TYPES[state]

/** The columns that Repodex derives from a saved repo. `searchText` still lacks the stored topics. */
export const keysOf = ({ owner, name, fullName, description, language }) => ({
  fullNameKey: fullName.toLowerCase(),
  nameKey: name.toLowerCase(),
  ownerKey: owner.toLowerCase(),
  languageKey: language?.toLowerCase() ?? null,
  searchText: `${fullName}\n${description ?? ""}`.toLowerCase(),
})
