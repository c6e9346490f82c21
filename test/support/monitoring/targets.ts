export const aTarget = (overrides = {}) => ({
  serviceName: "api",
  hostName: "host-1",
  isUp: true,
  upTimeSeconds: 60n,
  repo: undefined,
  team: undefined,
  ...overrides,
})

/** It concerns `aTarget()`. */
export const anAlert = (overrides = {}) => ({
  name: "Slow",
  serviceName: "api",
  hostName: "host-1",
  severity: "warning",
  ...overrides,
})
