import { expect } from "vitest"
import { GitHubReplyRepository } from "../../src/domain/catalog/github-reply-repository.ts"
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
})
