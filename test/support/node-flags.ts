const COMMON = [
  // A start of PGlite calls few of its functions.
  "--wasm-lazy-validation",
  // The heap starts small, and loading the code would fill that many times over.
  "--min-semi-space-size=16",
]

/** For the processes that tests start, which are too short-lived to gain from optimising PGlite. */
export const NODE_FLAGS = [...COMMON, "--liftoff-only", "--initial-old-space-size=128"]

/** A worker runs many statements, and optimises only the hottest parts of PGlite. */
export const WORKER_FLAGS = [
  ...COMMON,
  "--wasm-tiering-budget=500000000",
  "--initial-old-space-size=512",
]
