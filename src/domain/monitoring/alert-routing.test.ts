import { describe, expect, it } from "vitest"
import { anAlert, aTarget } from "../../../test/support/monitoring/targets.ts"
import { routeAlerts } from "./alert-routing.ts"

const [SHOP_1, SHOP_2] = ["shop-7d9f8b6c54-x2x7q", "shop-7d9f8b6c54-b4n9z"]
const PENDING = "shop-5c6b7d8f9-k8s2w"
const EXPORTER_POD = "kube-state-metrics-6f8d9c7b5-m2p4r"

const TARGETS = [
  ["shop", "shop-1", "prod", SHOP_1],
  ["proxy", "sidecar", "prod", SHOP_1],
  ["shop", "shop-2", "prod", SHOP_2],
  ["shop", "staged", "staging", SHOP_1],
  ["worker", "worker", "prod", "shop-worker-5c6b7d8f9-k8s2w"],
  ["db", "db-east", "prod", "db-0", "east"],
  ["db", "db-west", "prod", "db-0", "west"],
  ["mail", "mail", "prod"],
  ["legacy", "vm"],
  ["node", "vm"],
  ["kube-state-metrics", "exporter", "monitoring", EXPORTER_POD],
  ["kubelet", "kubelet", "kube-system"],
].map(([serviceName, hostName, namespace, pod, cluster]) =>
  aTarget({ serviceName, hostName, namespace, pod, cluster }),
)

const route = (labels) =>
  routeAlerts([anAlert({ serviceName: undefined, hostName: undefined, ...labels })], TARGETS)
const hostsOf = (labels) => [...route(labels).byInstance.keys()].map((key) => key.split("\0")[1])

describe("an alert by service and host", () => {
  it.each([
    ["legacy", "vm", ["vm"]],
    ["shop", undefined, ["shop-1", "shop-2", "staged"]],
    [undefined, "vm", ["vm", "vm"]],
    ["legacy", "mail", []],
    [undefined, undefined, []],
  ])("for %s on %s concerns %j", (serviceName, hostName, hosts) => {
    expect(hostsOf({ serviceName, hostName })).toEqual(hosts)
  })

  const own = { serviceName: "shop", hostName: "shop-1", namespace: "prod", pod: SHOP_1 }
  it.each([
    ["stays in its namespace", { serviceName: "shop", namespace: "staging" }, ["staged"]],
    ["spares the pod's other targets", own, ["shop-1"]],
    ["stays with its pod if it names the workload too", { ...own, workload: "shop" }, ["shop-1"]],
    ["stays with its target if its workload is unknown", { ...own, workload: "blue" }, ["shop-1"]],
    ["does not pass from a replaced pod to new ones", { ...own, hostName: "x", pod: PENDING }, []],
  ])("%s", (_, labels, hosts) => {
    expect(hostsOf(labels)).toEqual(hosts)
  })
})

describe("a workload alert", () => {
  const reported = { serviceName: "kube-state-metrics", hostName: "exporter", namespace: "prod" }
  const ALL_OF_SHOP = ["shop-1", "sidecar", "shop-2"]

  it.each([
    ["its pod's targets, in its namespace", { pod: SHOP_1 }, ["shop-1", "sidecar"]],
    [
      "its pod, from the kubelet",
      { serviceName: "kubelet", hostName: "kubelet", pod: SHOP_2 },
      ["shop-2"],
    ],
    [
      "its pod, from no service",
      { serviceName: undefined, hostName: undefined, pod: SHOP_2 },
      ["shop-2"],
    ],
    ["its pod, in its cluster", { pod: "db-0", cluster: "west" }, ["db-west"]],
    ["the siblings of a pod without a target", { pod: PENDING }, ALL_OF_SHOP],
    ["a deployment's pods", { workload: "shop" }, ALL_OF_SHOP],
    ["those, and not the exporter's pod", { workload: "shop", pod: EXPORTER_POD }, ALL_OF_SHOP],
    ["the service of that name, if no pod is known", { pod: "mail-0" }, ["mail"]],
    [
      "the exporter, if it is about it",
      { namespace: "monitoring", pod: EXPORTER_POD },
      ["exporter"],
    ],
    ["the exporter, if it names nothing else", { namespace: undefined }, ["exporter"]],
  ])("concerns %s", (_, labels, hosts) => {
    expect(hostsOf({ ...reported, ...labels })).toEqual(hosts)
  })

  it.each([
    { pod: "batch-0" },
    { workload: "batch", namespace: "monitoring", pod: EXPORTER_POD },
    { pod: SHOP_1, namespace: "test" },
    { serviceName: "kubelet", hostName: "kubelet" },
  ])("about something without a target is reported, and spares the exporter: %j", (labels) => {
    const { byInstance, unrouted } = route({ ...reported, ...labels })
    expect([byInstance.size, unrouted.length]).toEqual([0, 1])
  })
})

it.each([
  ["info", 0],
  ["none", 0],
  ["page", 1],
  [undefined, 1],
])("gives an alert of severity %s to %i instances", (severity, count) => {
  expect(hostsOf({ serviceName: "mail", severity })).toHaveLength(count)
  expect(route({ namespace: "test", severity }).unrouted).toHaveLength(count)
})
