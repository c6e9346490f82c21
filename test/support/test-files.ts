// A test file's name decides which command runs it:
//
//   x.test.ts          `npm test`
//   x.servers.test.ts  `npm run test:servers`
//   x.drivers.test.ts  both, each on its own databases

export const ALL_TESTS = ["src/**/*.test.ts", "test/**/*.test.ts"]

export const SERVER_TESTS = "test/**/*.servers.test.ts"

export const DRIVER_TESTS = "test/**/*.drivers.test.ts"

/** These have a command of their own, `npm run test:browser`. */
export const BROWSER_TESTS = "test/browser/**"
