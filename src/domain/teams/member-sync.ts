import { Array, Order } from "effect"
import { foldCase } from "../shared/text.ts"
import { canBeEmailed } from "./email.ts"
import type { GitHubMember, GitHubTeam } from "./github-teams.ts"
import type { MemberRevision } from "./team-revision.ts"
import type { TeamMember } from "./team.ts"

export interface SyncedMembers {
  readonly members: readonly MemberRevision[]
  /** Those who left on GitHub, and stay because the API gave them an office. */
  readonly keptForOffice: readonly TeamMember[]
}

/**
 * A team's members once GitHub's are merged in. Those written through the API stay as they are, and
 * stand for the GitHub user with their login or address. Stored members keep their order.
 */
export const syncMembers = (
  stored: readonly TeamMember[],
  { members: listed, hasAllMembers }: Pick<GitHubTeam, "members" | "hasAllMembers">,
  showsEmails: boolean,
): SyncedMembers => {
  const listedIds = new Set(listed.map(({ id }) => id))
  const hasLeft = ({ githubUserId }: TeamMember): boolean =>
    hasAllMembers && githubUserId !== null && !listedIds.has(githubUserId)
  const keptForOffice = stored.filter((member) => hasLeft(member) && member.office !== null)
  const apiMembers = [
    ...stored.filter(({ githubUserId }) => githubUserId === null),
    ...keptForOffice,
  ]

  const users = new Map(usersNotAmong(apiMembers, listed).map((user) => [user.id, user]))
  const userOf = ({ githubUserId }: TeamMember): GitHubMember | undefined =>
    githubUserId === null ? undefined : users.get(githubUserId)
  const duplicatesApiMember = ({ githubUserId }: TeamMember): boolean =>
    githubUserId !== null && listedIds.has(githubUserId) && !users.has(githubUserId)
  const staying = stored.filter(
    (member) => member.office !== null || !(hasLeft(member) || duplicatesApiMember(member)),
  )

  // An address is unique within a team, and two users may show the same one.
  const usedEmails = new Set(staying.flatMap((each) => (userOf(each) ? [] : foldCase(each.email))))
  const fromGitHub = (user: GitHubMember, before?: TeamMember): MemberRevision => {
    const shown = showsEmails ? user.publicEmail : before?.email
    const isUsable = shown && canBeEmailed(shown) && !usedEmails.has(foldCase(shown))
    const email = isUsable ? shown : user.noReplyEmail
    usedEmails.add(foldCase(email))
    const { id: githubUserId, login: githubLogin, name } = user
    return { office: null, id: undefined, ...before, name, email, githubLogin, githubUserId }
  }

  const storedUserIds = new Set(stored.map(({ githubUserId }) => githubUserId))
  const joined = [...users.values()].filter(({ id }) => !storedUserIds.has(id))
  return {
    members: [
      ...staying.map((member) => {
        const user = userOf(member)
        if (user) return fromGitHub(user, member)
        return hasLeft(member) ? { ...member, githubUserId: null } : member
      }),
      ...Array.sortWith(joined, ({ login }) => foldCase(login), Order.String).map((user) =>
        fromGitHub(user),
      ),
    ],
    keptForOffice,
  }
}

const usersNotAmong = (
  members: readonly TeamMember[],
  users: readonly GitHubMember[],
): GitHubMember[] => {
  const logins = new Set(members.map(({ githubLogin }) => githubLogin && foldCase(githubLogin)))
  const emails = new Set(members.map(({ email }) => foldCase(email)))
  return users.filter(
    ({ login, publicEmail, noReplyEmail }) =>
      !logins.has(foldCase(login)) &&
      ![publicEmail, noReplyEmail].some((email) => email && emails.has(foldCase(email))),
  )
}
