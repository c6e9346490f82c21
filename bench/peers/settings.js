export const databaseUrl = process.env.DATABASE_URL
export const poolSize = Number(process.env.POOL_SIZE)
export const address = { host: "127.0.0.1", port: Number(process.env.PORT) }
