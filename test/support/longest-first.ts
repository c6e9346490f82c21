import { BaseSequencer, type TestSpecification } from "vitest/node"

/** These mostly wait for processes and timers, so one that started late would leave the cores idle. */
const LONG = /\.test-d\.ts$|\/test\/(faults|cli|sync|limits|http|federation|docs|contracts)\//

/** Vitest orders by an earlier run's times, and without one by size, which says little here. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const sorted = await super.sort(files)
    const isLong = ({ moduleId }: TestSpecification) => LONG.test(moduleId)
    return [...sorted.filter(isLong), ...sorted.filter((file) => !isLong(file))]
  }
}
