import { and, arrayOverlaps, eq } from "drizzle-orm"
import { canonicalEcosystem, OSV_ECOSYSTEMS } from "../../../domain/packages/covered-ecosystems.ts"
import { foldCase } from "../../../domain/shared/text.ts"
import { addFindingsOfDependencies } from "../advisories/finding-writes.ts"
import { findings } from "../advisories/tables.ts"
import { dependencies, manifests, snapshots } from "../dependencies/tables.ts"
import type { Drizzle } from "../query/drizzle.ts"

const OSV_SPELLINGS = [...OSV_ECOSYSTEMS.values()]
  .map(foldCase)
  .filter((name) => !OSV_ECOSYSTEMS.has(name))

/**
 * Releases before 0.3 stored an ecosystem such as `crates.io` as it was sent, where no look-up or
 * advisory reaches it. This is no SQL migration, since findings need the domain's version orders.
 */
export const respellEcosystems = async (transaction: Drizzle): Promise<void> => {
  const misspelt = await transaction
    .select()
    .from(manifests)
    .where(arrayOverlaps(manifests.ecosystems, OSV_SPELLINGS))
  for (const { id, repoId, ecosystems } of misspelt) {
    const isOwn = eq(dependencies.manifestId, id)
    for (const name of ecosystems.filter((each) => OSV_SPELLINGS.includes(each))) {
      await transaction
        .update(dependencies)
        .set({ ecosystem: canonicalEcosystem(name) })
        .where(and(isOwn, eq(dependencies.ecosystem, name)))
    }
    await transaction
      .update(manifests)
      .set({ ecosystems: [...new Set(ecosystems.map(canonicalEcosystem))] })
      .where(eq(manifests.id, id))
    await transaction.delete(findings).where(eq(findings.manifestId, id))
    await addFindingsOfDependencies(
      transaction,
      await transaction.select().from(dependencies).where(isOwn),
    )
    // Any write to a snapshot makes a trigger count its packages again.
    await transaction.update(snapshots).set({ repoId }).where(eq(snapshots.repoId, repoId))
  }
}
