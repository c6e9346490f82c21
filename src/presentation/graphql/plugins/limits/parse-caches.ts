import type { DocumentNode } from "graphql"
import type { YogaServerOptions } from "graphql-yoga"
import { LRUCache } from "lru-cache"

type ParseCaches = YogaServerOptions<object, object>["parserAndValidationCache"]

/**
 * Bounded by characters of text. A character can take 200 bytes once parsed, so Yoga's own bound
 * of a million for each cache would fill a small heap.
 */
export const makeParseCaches = (): ParseCaches => ({
  documentCache: new LRUCache<string, DocumentNode>({
    max: 1024,
    maxSize: 262_144,
    maxEntrySize: 32_768,
    sizeCalculation,
  }),
  errorCache: new LRUCache<string, Error>({ max: 128, maxSize: 16_384, sizeCalculation }),
})

const sizeCalculation = (_: unknown, text: string): number => text.length + 1
