import { RepoRepository } from "../../domain/catalog/repo-repository.ts"
import { optimizeAfter } from "../optimize-after.ts"

/** Wraps a stream that writes many repos. */
export const asBulkWrite = optimizeAfter(RepoRepository.use((repos) => repos.optimize))
