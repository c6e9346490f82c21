import { expect, it, vi } from "vitest"
import { startGitHub, TOKEN } from "../support/github/stand-in.ts"
import { restRepo } from "../support/catalog/repos.ts"
import { newEmbedded } from "../support/databases.ts"
import { repodex } from "../support/in-process.ts"
import { spawnRepodex } from "../support/repodex.ts"

const SYNC = ["sync", "--org", "acme"]
const PATIENCE = { timeout: 30_000 }

it("sync --every leaves the embedded database free between runs", async () => {
  const github = await startGitHub([restRepo(1), restRepo(2)])
  const env = { ...newEmbedded(), GITHUB_API_URL: github.url, GITHUB_TOKEN: TOKEN }
  const { output, stop } = spawnRepodex([...SYNC, "--every", "1h"], env)
  await vi.waitFor(() => expect(output.stdout).toContain("2 created"), PATIENCE)
  await vi.waitFor(
    async () => expect((await repodex(SYNC, env)).stdout).toContain("2 unchanged"),
    PATIENCE,
  )
  expect((await stop()).status).toBe(0)
})
