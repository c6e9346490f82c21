import { Stream } from "effect"
import { RepoRepository } from "../../domain/catalog/repo-repository.ts"

const optimize = RepoRepository.use((repos) => repos.optimize)

/** Leaves the store ready for reads when a stream of writes ends, also if that breaks off. */
export const asBulkWrite = <A, E, R>(
  writes: Stream.Stream<A, E, R>,
): Stream.Stream<A, E, R | RepoRepository> =>
  writes.pipe(
    Stream.tapError(() => optimize),
    Stream.onEnd(optimize),
  )
