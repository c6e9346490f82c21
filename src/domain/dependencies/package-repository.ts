import { Context, type Effect } from "effect"
import type { FetchFailed, NotFound } from "../shared/errors.ts"
import type { Page, PageRange } from "../shared/paging.ts"
import type { Package, PackageName, PackageSearch, VersionCount } from "./package.ts"

export type PackagePage = Page<Package>

/** The packages in the snapshots of active repos. */
export class PackageRepository extends Context.Service<
  PackageRepository,
  {
    find(name: PackageName): Effect.Effect<Package, NotFound | FetchFailed>

    /** Most used first, then by `packageKey` and by ecosystem. */
    list(search: PackageSearch, range: PageRange): Effect.Effect<PackagePage, FetchFailed>

    /** Every version in use, in no order. */
    versionsOf(name: PackageName): Effect.Effect<readonly VersionCount[], FetchFailed>
  }
>()("PackageRepository") {}
