import { Predicate } from "effect"
import { cycloneDx } from "./cyclonedx.ts"
import type { SbomFormat } from "./sbom-format.ts"
import { spdx2 } from "./spdx2.ts"
import { spdx3 } from "./spdx3.ts"

export const FORMATS: readonly SbomFormat[] = [cycloneDx, spdx2, spdx3]

export const formatOf = (json: unknown): SbomFormat | undefined =>
  FORMATS.find(({ marker }) => Predicate.hasProperty(json, marker))
