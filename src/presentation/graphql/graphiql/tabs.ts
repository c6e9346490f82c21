/** What GraphiQL opens with, by operation name. Each runs as it stands, on an empty catalog too. */
export const TABS = {
  Search: `# Search with facets. Press Ctrl-Enter to run, and
# Ctrl-Space to see what else there is.
# To send a token, see the Viewer tab.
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
  Viewer: `# Who am I, and what may I do? If the server has tokens,
# a caller without one sees only public repos.
# To send one, open Headers below and enter:
#   { "Authorization": "Bearer YOUR-TOKEN" }
# Each tab has its own headers. This browser keeps them.
query Viewer {
  viewer {
    canRead
    canWrite
    email
    teams {
      slug
    }
  }
}
`,
  Packages: `# What is that package called, and which of its versions
# are in use?
query Packages {
  packages(search: "log4j", pageSize: 5) {
    totalCount
    items {
      ecosystem
      name
      repoCount
      versions(limit: 5) {
        version
        repoCount
      }
    }
  }
}
`,
  WhoUses: `# Which repos use this package below that version, and
# whom do we write to?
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
  Findings: `# Which repos does an advisory hit, which version fixes
# it, and who owns them? To ask for one, add
# filter: { advisory: "CVE-2021-44228" }.
# The demo's ids start at DEMO-0001.
query Findings {
  findings(pageSize: 5) {
    totalCount
    items {
      advisory {
        id
        severity
      }
      fixedIn
      repo {
        fullName
        healthState
        teams {
          slug
        }
      }
    }
  }
}
`,
  Neglected: `# Which repos have gone longest without a push?
# Add hasTeam: false for those that nobody owns.
query Neglected {
  githubRepos(filter: { isArchived: false }, orderBy: PUSHED_ASC, pageSize: 5) {
    totalCount
    items {
      fullName
      url
      pushedAt
    }
  }
}
`,
  Board: `# The status board, worst first.
# Try filter: { states: [DOWN] }.
query Board {
  services(pageSize: 5) {
    totalCount
    items {
      name
      state
      instances {
        items {
          hostName
          latest {
            timestamp
            team {
              name
            }
            status {
              ... on ServiceUp {
                upTimeSeconds
              }
              ... on ServiceWarning {
                message
              }
            }
          }
        }
      }
    }
  }
}
`,
  Live: `# Shows each event as it is recorded.
# With --demo they keep arriving.
subscription Live {
  serviceEventRecorded {
    serviceName
    hostName
    timestamp
    state
  }
}
`,
  SaveRepo: `# Saves a repo under an id far above GitHub's.
# deleteGitHubRepo removes it again. If the server has
# tokens, this needs one that may write. See the Viewer
# tab.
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
}
