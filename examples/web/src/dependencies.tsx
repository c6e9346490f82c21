import { graphql } from "./generated/gql.ts"
import type { SnapshotFragment } from "./generated/graphql.ts"

graphql(`
  fragment Snapshot on DependencySnapshot {
    manifests {
      path
      dependencies(pageSize: 10) {
        totalCount
        items {
          name
          version
        }
      }
    }
  }
`)

export function Dependencies({ snapshot }: { snapshot: SnapshotFragment | null }) {
  const manifests = snapshot?.manifests ?? []
  return (
    <section aria-label="Dependencies">
      <h3 className="caption">Dependencies</h3>
      {manifests.length === 0 && <p className="muted">None are on record.</p>}
      {manifests.map(({ path, dependencies: { items, totalCount } }) => (
        <ul key={path} className="rows" aria-label={path}>
          <li>
            <strong>{path}</strong>
            <small>
              {items.length < totalCount && `first ${items.length} of `}
              {totalCount.toLocaleString()} {totalCount === 1 ? "package" : "packages"}
            </small>
          </li>
          {items.map(({ name, version }, index) => (
            <li key={index}>
              <code>{name}</code>
              <small>{version}</small>
            </li>
          ))}
        </ul>
      ))}
    </section>
  )
}
