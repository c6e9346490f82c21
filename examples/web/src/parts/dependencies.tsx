import { graphql } from "../generated/gql.ts"
import type { SnapshotFragment } from "../generated/graphql.ts"
import { Rest } from "../ui/paged.tsx"
import { count } from "../words.ts"
import { PackageLink } from "./links.tsx"

graphql(`
  fragment Snapshot on DependencySnapshot {
    nodeId
    manifests {
      nodeId
      path
      dependencies(pageSize: 100) {
        totalCount
        items {
          ecosystem
          name
          version
        }
      }
    }
  }
`)

const FEW = 10

export function Dependencies({ snapshot }: { snapshot: SnapshotFragment | null }) {
  if (!snapshot?.manifests.length) return <p className="muted">None are on record.</p>

  return snapshot.manifests.map(({ path, dependencies: { items, totalCount } }) => (
    <details key={path} open={totalCount <= FEW}>
      <summary>
        {path} <small>{count(totalCount, "package")}</small>
      </summary>
      <ul className="rows">
        {items.map((dependency, index) => (
          <li key={index}>
            <PackageLink {...dependency} />
            <small>{dependency.version ?? "Unknown version"}</small>
          </li>
        ))}
      </ul>
      <Rest shown={items.length} total={totalCount} />
    </details>
  ))
}
