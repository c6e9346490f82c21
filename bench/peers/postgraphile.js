import { createServer } from "node:http"
import { postgraphile } from "postgraphile"
import { makePgService } from "postgraphile/adaptors/pg"
import { grafserv } from "postgraphile/grafserv/node"
import { PostGraphileAmberPreset } from "postgraphile/presets/amber"
import { address, databaseUrl, poolSize } from "./settings.js"

const service = makePgService({
  connectionString: databaseUrl,
  schemas: ["public"],
  pubsub: false,
  poolConfig: { max: poolSize },
})

const instance = postgraphile({
  extends: [PostGraphileAmberPreset],
  // It would hide the orders and conditions whose column does not lead an index.
  disablePlugins: ["PgIndexBehaviorsPlugin"],
  pgServices: [service],
  grafast: { explain: false },
  grafserv: { graphiql: false, watch: false, websockets: false },
})

const server = createServer()
await instance.createServ(grafserv).addTo(server)
server.listen(address)
