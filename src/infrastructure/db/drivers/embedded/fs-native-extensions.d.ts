// The version is exact because 1.6.0, the first with types of its own, crashes Node 20 as it loads.
declare module "fs-native-extensions" {
  /** Takes an exclusive lock on the whole file, unless another descriptor holds one. */
  export function tryLock(fd: number): boolean
}
