import postgres from "postgres"

const TIMESTAMPTZ = 1184

const sql = postgres(process.env.DATABASE_URL, {
  max: Number(process.env.POOL_SIZE),
  // The replica role fires no triggers. This server reads no tallies, so its saves should not pay
  // for Repodex's. They leave the tallies wrong, which is one reason why saves are measured last.
  connection: { TimeZone: "UTC", session_replication_role: "replica" },
  types: {
    // A time stays text, and is only respelled as RFC 3339.
    date: {
      to: TIMESTAMPTZ,
      from: [TIMESTAMPTZ],
      serialize: (text) => text,
      parse: (text) => text.replace(" ", "T").replace("+00", "Z"),
    },
  },
})

/** The driver prepares and names each text once for a connection, unless `prepare` is false. */
export const query = (text, values, prepare = true) => sql.unsafe(text, values, { prepare })
