# Repodex on PostgreSQL. docs/container.md says what to put in .env first.
services:
  repodex:
    build: .
    env_file: .env
    environment:
      # These win over .env, which may also serve a run outside the container.
      HOST: 0.0.0.0
      PORT: 4000
      DATABASE_URL: postgres://repodex:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/repodex
      REPODEX_WRITE_TOKEN: ${REPODEX_WRITE_TOKEN:?set it in .env}
      # In .env these would describe another database. An empty variable counts as unset.
      DATABASE_DIRECT_URL: ""
      PGCHANNELBINDING: ""
      PGREQUIREAUTH: ""
      PGSSL: ""
      PGSSLMODE: ""
      PGSSLROOTCERT: ""
      PGSSLCERT: ""
      PGSSLKEY: ""
    ports:
      # Tokens travel in the clear, so other machines should come through a proxy with TLS.
      - 127.0.0.1:4000:4000
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    # Requests in flight get 20 seconds, and the database 5 more.
    stop_grace_period: 30s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  postgres:
    image: docker.io/library/postgres:17
    # Parallel queries and vacuums work in shared memory, of which Docker gives only 64 MB.
    shm_size: 256mb
    environment:
      POSTGRES_USER: repodex
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=repodex]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  postgres:
