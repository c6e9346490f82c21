/** Kubernetes generates the parts of a name without vowels, so that they spell no word. */
const GENERATED = "[b-df-hj-np-tv-xz0-9]"

/** What a Deployment, a DaemonSet and a StatefulSet each append to their name to name a pod. */
const POD_SUFFIX = new RegExp(`-(${GENERATED}{5,10}-[a-z0-9]{5}|${GENERATED}{5}|\\d+)$`)

/** The name of the workload that made a pod, such as `shop` for `shop-7d9f8b6c54-x2x7q`. */
export const workloadOfPod = (pod: string): string => pod.replace(POD_SUFFIX, "")
