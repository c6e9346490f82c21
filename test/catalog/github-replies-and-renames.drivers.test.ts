import { Effect } from "effect"
import { expect } from "vitest"
import { GitHubReplyRepository } from "../../src/domain/catalog/github-reply-repository.ts"
import { OwnerRenameLog } from "../../src/domain/catalog/owner-rename.ts"
import { day } from "../support/catalog/repos.ts"
import { onEveryStore } from "../support/every-store.ts"

onEveryStore((test) => {
  test("keeps the latest reply from each address", function* () {
    const replies = yield* GitHubReplyRepository
    const first = { url: "http://a/repos", etag: 'W/"1"', nextUrl: "http://a/2", body: "[]" }
    const latest = { ...first, etag: '"2"', nextUrl: null, body: JSON.stringify(["\0é"]) }
    yield* replies.save(first)
    expect(yield* replies.find(first.url)).toEqual(first)
    yield* replies.save(latest)
    expect(yield* replies.find(first.url)).toEqual(latest)
    expect(yield* replies.find("http://b/repos")).toBeUndefined()
  })

  test("keeps renames in the order in which they were followed", function* () {
    const log = yield* OwnerRenameLog
    const renames = [
      { ownerId: 2 ** 40, from: "b", to: "c", deliveryId: "1-2", followedAt: day(2) },
      { ownerId: null, from: "a", to: "b", deliveryId: null, followedAt: day(2) },
    ]
    yield* Effect.forEach(renames, log.append)
    expect(yield* log.all).toEqual(renames)
  })
})
