export const TOKENS = { REPODEX_WRITE_TOKEN: "write-secret", REPODEX_READ_TOKEN: "read-secret" }

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` })

export const AS = {
  anonymous: {},
  reader: bearer(TOKENS.REPODEX_READ_TOKEN),
  writer: bearer(TOKENS.REPODEX_WRITE_TOKEN),
}
