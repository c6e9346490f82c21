import { Context, type Effect } from "effect"
import type { RepoId } from "../catalog/repo.ts"
import type { SaveFailed } from "../shared/errors.ts"
import type { OwnerSyncPlan, OwnerWorkingSet } from "./owner-sync.ts"
import type { StoredTeam } from "./stored-team.ts"
import type { TeamSyncPlan } from "./team-sync.ts"

/** Each method loads, lets `plan` decide, and stores all or nothing, with no team write between. */
export class TeamSyncRepository extends Context.Service<
  TeamSyncRepository,
  {
    reviseTeams(
      plan: (allTeams: readonly StoredTeam[]) => TeamSyncPlan,
    ): Effect.Effect<TeamSyncPlan, SaveFailed>

    /** Those of `repoIds` that are not in the catalog are passed over. */
    reviseOwners(
      orgKey: string,
      repoIds: readonly RepoId[],
      plan: (workingSet: OwnerWorkingSet) => OwnerSyncPlan,
    ): Effect.Effect<OwnerSyncPlan, SaveFailed>
  }
>()("TeamSyncRepository") {}
