import postgres from "postgres"

const TIMESTAMPTZ = 1184

const sql = postgres(process.env.DATABASE_URL, {
  max: Number(process.env.POOL_SIZE),
  connection: { TimeZone: "UTC" },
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
