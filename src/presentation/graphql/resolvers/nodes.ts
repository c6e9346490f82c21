// A node's id holds the name of its type and the values of its key. Clients store these ids, so
// their form never changes.
import { Effect, Record } from "effect"
import type { GraphQLResolveInfo } from "graphql"
import { findAdvisory } from "../../../application/advisories/find-advisory.ts"
import { findAlert } from "../../../application/alerts/find-alert.ts"
import { findRepoById } from "../../../application/catalog/find-repo-by-id.ts"
import { findManifest } from "../../../application/dependencies/find-manifest.ts"
import { findPackage } from "../../../application/dependencies/find-package.ts"
import { findSnapshot } from "../../../application/dependencies/find-snapshot.ts"
import { findEvent } from "../../../application/monitoring/find-event.ts"
import { findInstance } from "../../../application/monitoring/find-instance.ts"
import { findService } from "../../../application/monitoring/find-service.ts"
import type { Services } from "../../../application/services.ts"
import { findSyncStatus } from "../../../application/sync/find-sync-status.ts"
import { findMember } from "../../../application/teams/find-member.ts"
import { findTeamById } from "../../../application/teams/find-team-by-id.ts"
import { packageKey } from "../../../domain/packages/package-filter.ts"
import { ValidationFailed } from "../../../domain/shared/errors.ts"
import { packValues, unpackValues } from "../../../domain/shared/opaque-text.ts"
import type { UseCaseError } from "../../shared/errors.ts"
import type { NodeResolvers, Resolvers, ResolversParentTypes } from "../generated/resolver-types.ts"
import { eventFields, needed, repoFields, teamSelectionWithRepos } from "./selections.ts"

type NodeName = NonNullable<Awaited<ReturnType<NonNullable<NodeResolvers["__resolveType"]>>>>

interface NodeType<Entity> {
  readonly keyOf: (entity: Entity) => readonly (string | bigint)[]
  /** The key is untrusted, and may have too few values. */
  readonly find: (
    key: readonly string[],
    info: GraphQLResolveInfo,
  ) => Effect.Effect<Entity, UseCaseError, Services>
}

/** A type that implements `Node` does not compile until it is here. */
const NODE_TYPES: { readonly [Name in NodeName]: NodeType<ResolversParentTypes[Name]> } = {
  GitHubRepo: {
    keyOf: ({ id }) => [id],
    find: ([id], info) => findRepoById(toId(id), repoFields(info)),
  },
  Team: {
    keyOf: ({ id }) => [id],
    find: ([id], info) => findTeamById(toId(id), teamSelectionWithRepos(info)),
  },
  TeamMember: {
    keyOf: ({ teamId, id }) => [teamId, needed(id)],
    find: ([teamId, id]) => findMember(toId(teamId), toId(id)),
  },
  DependencySnapshot: {
    keyOf: ({ repoId }) => [repoId],
    find: ([repoId]) => findSnapshot(toId(repoId)),
  },
  Manifest: {
    keyOf: ({ repoId, path }) => [repoId, path],
    find: ([repoId, path = ""]) => findManifest(toId(repoId), path),
  },
  Package: {
    keyOf: ({ ecosystem, name }) => [ecosystem, packageKey(name, ecosystem)],
    find: ([ecosystem = "", name = ""]) => findPackage({ ecosystem, name }),
  },
  Advisory: {
    // A narrowed advisory says other things than the whole one, so a cache must keep them apart.
    keyOf: ({ id, narrowedTo }) => [id, ...narrowedTo],
    find: ([id = "", ...narrowedTo]) => findAdvisory(id, narrowedTo),
  },
  Alert: {
    keyOf: ({ id }) => [id],
    find: ([id]) => findAlert(toId(id)),
  },
  Service: {
    keyOf: ({ name }) => [name],
    find: ([name = ""]) => findService(name),
  },
  ServiceInstance: {
    keyOf: ({ serviceName, hostName }) => [serviceName, hostName],
    find: ([serviceName = "", hostName = ""], info) =>
      findInstance({ serviceName, hostName }, eventFields(info)),
  },
  ServiceEvent: {
    keyOf: ({ id }) => [needed(id)],
    find: ([id = ""]) => findEvent(id),
  },
  SyncStatus: {
    keyOf: ({ source }) => [source],
    find: ([source = ""]) => findSyncStatus(source),
  },
}

/** Any other text gives 0, which every use case refuses. */
const toId = (text = ""): bigint => (/^\d{1,19}$/.test(text) ? BigInt(text) : 0n)

const isNodeName = (name: string): name is NodeName => Object.hasOwn(NODE_TYPES, name)

const notANodeId = (): ValidationFailed =>
  new ValidationFailed({ field: "nodeId", message: "nodeId is not the id of any kind of node" })

const nodeIdOf =
  <Name extends NodeName>(name: Name) =>
  (entity: ResolversParentTypes[Name]): string =>
    packValues([name, ...NODE_TYPES[name].keyOf(entity).map(String)])

const findNode = (
  nodeId: string,
  info: GraphQLResolveInfo,
): Effect.Effect<ResolversParentTypes["Node"], UseCaseError, Services> => {
  const [name = "", ...key] = unpackValues(nodeId)
  if (!isNodeName(name)) return notANodeId()
  const found: Effect.Effect<ResolversParentTypes["Node"], UseCaseError, Services> = NODE_TYPES[
    name
  ].find(key, info)
  return found.pipe(
    Effect.map((entity) => Object.assign({ __typename: name }, entity)),
    Effect.catchTag(["InvalidId", "ValidationFailed"], notANodeId),
  )
}

export const nodeResolvers: Resolvers = {
  Query: {
    node: (_, { nodeId }, { run }, info) => run(findNode(nodeId, info)),
  },
  ...Record.map(NODE_TYPES, (_, name) => ({ nodeId: nodeIdOf(name) })),
}
