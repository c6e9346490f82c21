import { defineConfig } from "rolldown"

// Libraries are bundled in, because loading their thousands of modules one by one would take most
// of the start-up time. They stay under `dependencies`, where audits and their licences are found.
export default defineConfig({
  input: "src/main.ts",
  platform: "node",
  // These find WebAssembly or native code relative to their own files.
  external: [/^@electric-sql\/pglite/, "fs-native-extensions"],
  transform: { target: "node20" },
  output: { dir: "dist", cleanDir: true },
})
