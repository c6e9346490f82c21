import postgres from "postgres"
import { expect, onTestFinished, vi } from "vitest"

export const gaugeReaches = ({ url }, name: string, value: number, headers = {}) =>
  vi.waitFor(
    async () =>
      expect(await (await fetch(`${url}/metrics`, { headers })).text()).toContain(
        `\nrepodex_${name} ${value}\n`,
      ),
    10_000,
  )

/** Makes every statement on repos wait until `release` is called. */
export const blockRepos = async ({ DATABASE_URL }) => {
  const sql = postgres(DATABASE_URL, { max: 1 })
  onTestFinished(() => sql.end())
  await sql.unsafe("begin; lock table github_repos")
  const waiting = () =>
    vi.waitFor(
      async () =>
        expect(
          await sql`select from pg_locks where not granted and relation = 'github_repos'::regclass`,
        ).not.toHaveLength(0),
      10_000,
    )
  return { waiting, release: () => sql.unsafe("commit") }
}
