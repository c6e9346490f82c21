import { Result } from "effect"
import type { RepoQueryInput } from "../../domain/catalog/repo-query.ts"
import type { PackageFilterInput } from "../../domain/dependencies/package-filter.ts"
import type { PageInput } from "../../domain/shared/paging.ts"
import type { Parsed } from "../../domain/shared/parsed.ts"
import {
  booleanParameter,
  integerParameter,
  listParameter,
  textParameter,
} from "./query-parameters.ts"

/** The arguments of `githubRepos`, with the filter's fields as parameters of their own. */
export const repoListInput = (query: URLSearchParams): Parsed<PageInput & RepoQueryInput> =>
  Result.map(
    Result.all({
      pageNumber: integerParameter(query, "pageNumber"),
      pageSize: integerParameter(query, "pageSize"),
      minStars: integerParameter(query, "minStars"),
      maxStars: integerParameter(query, "maxStars"),
      isPrivate: booleanParameter(query, "isPrivate"),
      isArchived: booleanParameter(query, "isArchived"),
      isFork: booleanParameter(query, "isFork"),
      hasTeam: booleanParameter(query, "hasTeam"),
      includeGone: booleanParameter(query, "includeGone"),
    }),
    ({ pageNumber, pageSize, ...filter }) => ({
      pageNumber,
      pageSize,
      orderBy: textParameter(query, "orderBy"),
      filter: {
        ...filter,
        search: textParameter(query, "search"),
        owners: listParameter(query, "owners"),
        languages: listParameter(query, "languages"),
        licenses: listParameter(query, "licenses"),
        topics: listParameter(query, "topics"),
        pushedAfter: textParameter(query, "pushedAfter"),
        pushedBefore: textParameter(query, "pushedBefore"),
        team: textParameter(query, "team"),
        dependsOn: packageParameters(query),
      },
    }),
  )

const packageParameters = (query: URLSearchParams): PackageFilterInput | undefined => {
  const [name, ecosystem, version] = ["name", "ecosystem", "version"].map((part) =>
    textParameter(query, `dependsOn.${part}`),
  )
  return (name ?? ecosystem ?? version) ? { name: name ?? "", ecosystem, version } : undefined
}
