/** For the processes that tests run in or start, which are too short-lived for V8's defaults. */
export const NODE_FLAGS = [
  // Optimising PGlite's WebAssembly takes longer than the statements that it would speed up, and a
  // start calls few of its functions.
  "--liftoff-only",
  "--wasm-lazy-validation",
  // The heap starts small, and loading the code would fill that many times over.
  "--min-semi-space-size=16",
  "--initial-old-space-size=128",
]
