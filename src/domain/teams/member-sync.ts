import { Array, Order } from "effect"
import { foldCase } from "../shared/text.ts"
import type { Email } from "./email.ts"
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
  const users = new Map(withoutApiMembers(listed, stored).map((user) => [user.id, user]))
  const userOf = ({ githubUserId }: TeamMember): GitHubMember | undefined =>
    githubUserId === null ? undefined : users.get(githubUserId)
  const hasLeft = (member: TeamMember): boolean =>
    hasAllMembers && member.githubUserId !== null && !userOf(member)
  const staying = stored.filter((member) => !hasLeft(member) || member.office !== null)

  // An address is unique within a team, and two users may show the same one.
  const usedEmails = new Set(staying.flatMap((each) => (userOf(each) ? [] : foldCase(each.email))))
  const fromGitHub = (user: GitHubMember, before?: TeamMember): MemberRevision => {
    const shown = showsEmails ? user.publicEmail : before?.email
    const email: Email = shown && !usedEmails.has(foldCase(shown)) ? shown : user.noReplyEmail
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
    keptForOffice: staying.filter(hasLeft),
  }
}

const withoutApiMembers = (
  users: readonly GitHubMember[],
  stored: readonly TeamMember[],
): GitHubMember[] => {
  const fromApi = stored.filter(({ githubUserId }) => githubUserId === null)
  const logins = new Set(fromApi.map(({ githubLogin }) => githubLogin && foldCase(githubLogin)))
  const emails = new Set(fromApi.map(({ email }) => foldCase(email)))
  return users.filter(
    ({ login, publicEmail, noReplyEmail }) =>
      !logins.has(foldCase(login)) &&
      ![publicEmail, noReplyEmail].some((email) => email && emails.has(foldCase(email))),
  )
}
