/** What GraphiQL opens with. Each runs as it stands, on an empty catalog too. */
export const TABS: readonly string[] = [
  `# Search with facets. Press Ctrl-Enter to run, and Ctrl-Space to see what else there is.
query Search($filter: GitHubRepoFilter = { search: "api" }) {
  githubRepoConnection(first: 5, filter: $filter) {
    totalCount
    nodes {
      fullName
      description
      stargazersCount
    }
    pageInfo {
      hasNextPage
      endCursor
    }
  }
  githubRepoFacets(filter: $filter, limit: 5) {
    languages {
      value
      count
    }
    topics {
      value
      count
    }
  }
}
`,
  `# Saves a repo under an id far above GitHub's. deleteGitHubRepo removes it again.
# If the server has tokens, add { "Authorization": "Bearer ..." } under Headers.
mutation SaveRepo {
  saveGitHubRepo(
    input: {
      id: 9000000000000001
      owner: "example"
      name: "hello-repodex"
      fullName: "example/hello-repodex"
      description: "Saved from GraphiQL"
      topics: ["hello"]
      createdAt: "2024-05-01T12:00:00Z"
      updatedAt: "2024-05-01T12:00:00Z"
    }
  ) {
    id
    fullName
    topics
  }
}
`,
  `# Which repos use this package below that version, and whom do we write to?
query WhoUses {
  packageUsages(
    package: { name: "org.apache.logging.log4j:log4j-core", version: "<2.17.1" }
    pageSize: 5
  ) {
    totalCount
    items {
      manifestPath
      dependency {
        version
      }
      repo {
        fullName
        teams {
          name
          members {
            email
          }
        }
      }
    }
  }
}
`,
  `# The latest event of each service on each host. Try filter: { state: DOWN }.
query Health {
  serviceHealth(pageSize: 10) {
    totalCount
    items {
      serviceName
      hostName
      timestamp
      team {
        name
      }
      status {
        ... on ServiceUp {
          state
          upTimeSeconds
        }
        ... on ServiceWarning {
          state
          message
        }
        ... on ServiceDown {
          state
        }
      }
    }
  }
}
`,
  `# Shows each event as it is recorded. With --demo they keep arriving.
subscription Live {
  serviceEventRecorded {
    serviceName
    hostName
    timestamp
    status {
      __typename
    }
  }
}
`,
]
