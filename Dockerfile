# Any image with glibc, Node and npm will do. Alpine will not: the embedded database's lock has no
# binary for musl.
ARG NODE_IMAGE=docker.io/library/node:24-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /source
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# The image gets the files of the npm package, and its few dependencies in their locked versions.
# `chmod` lets the server's user read them even if the checkout was made under a strict umask.
RUN npm pack --loglevel=warn \
  && mkdir /app \
  && tar -xzf repodex-*.tgz -C /app --strip-components=1 \
  && cp package-lock.json /app \
  && npm ci --prefix /app --omit=dev --ignore-scripts --no-audit --no-fund \
  && chmod -R a+rX /app

FROM ${NODE_IMAGE}
COPY --from=build /app /app
# A new volume takes its owner and mode from this folder.
RUN ln -s /app/dist/main.js /usr/local/bin/repodex \
  && install -d -o 1000 -g 1000 -m 700 /data
# A number, since Kubernetes cannot tell from a name that the user is not root.
USER 1000:1000
WORKDIR /data
VOLUME /data
ENV HOST=0.0.0.0 PORT=4000 REPODEX_DATA_DIR=/data
EXPOSE 4000

# Not /readyz: a restart does not help a server whose database is away or busy.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "--eval", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]

# The server handles SIGTERM itself and starts no process, so it needs no init.
ENTRYPOINT ["repodex"]
CMD ["serve"]
