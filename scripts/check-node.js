// The tests, the example and the development server run TypeScript files as they are. On an older
// Node they would fail halfway, with errors that do not name the cause.
if (!process.features.typescript) {
  console.error(
    `This script needs Node 22.18 or later, and this is ${process.version}. See .nvmrc for the version in use.`,
  )
  process.exit(1)
}
