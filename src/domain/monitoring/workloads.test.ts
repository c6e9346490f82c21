import { expect, it } from "vitest"
import { workloadOfPod } from "./workloads.ts"

it.each([
  ["shop-7d9f8b6c54-x2x7q", "shop"],
  ["shop-worker-5c6b7d8f9-k8s2w", "shop-worker"],
  ["shop-agent-x2x7q", "shop-agent"],
  ["shop-db-12", "shop-db"],
  ["shop-admin", "shop-admin"],
])("takes the pod %s for one of %s", (pod, workload) => {
  expect(workloadOfPod(pod)).toBe(workload)
})
