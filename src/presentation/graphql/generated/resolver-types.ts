import type { Instant } from '../../../domain/shared/instant.ts';
import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { PageInfo as PageInfoModel } from '../../../domain/shared/connection.ts';
import type { RepoChange as RepoChangeModel } from '../../../domain/catalog/repo-change.ts';
import type { RepoConnection as RepoConnectionModel, RepoPage as RepoPageModel } from '../../../domain/catalog/repo-repository.ts';
import type { RepoFacets as RepoFacetsModel } from '../../../domain/catalog/repo-facets.ts';
import type { RepoView as RepoViewModel } from '../../../domain/catalog/repo.ts';
import type { TeamView as TeamViewModel, MemberView as MemberViewModel } from '../../../domain/teams/team-view.ts';
import type { Ownership as OwnershipModel } from '../../../domain/teams/ownership.ts';
import type { TeamChange as TeamChangeModel } from '../../../domain/teams/team-change.ts';
import type { Viewer as ViewerModel } from '../../../application/teams/find-viewer.ts';
import type { TeamPage as TeamPageModel, TeamMemberPage as TeamMemberPageModel } from '../../../domain/teams/team-repository.ts';
import type { DependencySnapshot as DependencySnapshotModel, Manifest as ManifestModel, ListedDependency as ListedDependencyModel, PackageUsage as PackageUsageModel } from '../../../domain/dependencies/snapshot.ts';
import type { DependencyPage as DependencyPageModel, PackageUsagePage as PackageUsagePageModel } from '../../../domain/dependencies/dependency-repository.ts';
import type { Package as PackageModel } from '../../../domain/dependencies/package.ts';
import type { PackagePage as PackagePageModel } from '../../../domain/dependencies/package-repository.ts';
import type { SyncStatus as SyncStatusModel } from '../../../domain/sync/sync-status.ts';
import type { Advisory as AdvisoryModel } from '../../../domain/advisories/advisory.ts';
import type { AdvisoryPage as AdvisoryPageModel, FindingPage as FindingPageModel } from '../../../domain/alerts/finding-repository.ts';
import type { Finding as FindingModel } from '../../../domain/alerts/finding.ts';
import type { Alert as AlertModel, AlertEvent as AlertEventModel } from '../../../domain/alerts/alert.ts';
import type { AlertPage as AlertPageModel, AlertFacets as AlertFacetsModel } from '../../../domain/alerts/alert-repository.ts';
import type { Exposure as ExposureModel, ExposurePage as ExposurePageModel } from '../../../domain/alerts/exposure.ts';
import type { Service as ServiceModel, InstanceHealth as InstanceHealthModel } from '../../../domain/monitoring/service.ts';
import type { ServicePage as ServicePageModel, InstancePage as InstancePageModel } from '../../../domain/monitoring/service-repository.ts';
import type { EventView as EventViewModel } from '../../../domain/monitoring/service-event.ts';
import type { ServiceEventPage as ServiceEventPageModel, ServiceEventConnection as ServiceEventConnectionModel } from '../../../domain/monitoring/service-event-repository.ts';
import type { GraphQLContext } from '../execution/context.ts';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** An RFC 3339 instant. Accepted with any offset, kept to the microsecond, returned in UTC. */
  DateTime: { input: Instant; output: Instant; }
  /**
   * A 64-bit integer. Sent as a JSON number up to 2^53 - 1 and as a decimal string above that.
   * Accepted in both forms. A JSON number above 2^53 - 1 is refused, since it may have been rounded.
   */
  Long: { input: bigint; output: bigint; }
};

/** Where an office is. */
export type Address = {
  readonly __typename?: 'Address';
  /** The city or town. */
  readonly city: Scalars['String']['output'];
  /** Null if none was given. */
  readonly country?: Maybe<Scalars['String']['output']>;
  /** The state or region. Null if none was given. */
  readonly state?: Maybe<Scalars['String']['output']>;
  /** The street and number. */
  readonly street: Scalars['String']['output'];
};

/** An office's address. Each part holds up to 255 characters. */
export type AddressInput = {
  /** Not blank. */
  readonly city: Scalars['String']['input'];
  /** In any form. */
  readonly country?: InputMaybe<Scalars['String']['input']>;
  /** The state or region. */
  readonly state?: InputMaybe<Scalars['String']['input']>;
  /** Not blank. */
  readonly street: Scalars['String']['input'];
};

/** One flaw. Records that are aliases of each other are one advisory. */
export type Advisory = Node & {
  readonly __typename?: 'Advisory';
  /** Its CVE id if it has one, else its first id. It changes when a CVE is assigned, and the old id still finds it. */
  readonly id: Scalars['ID']['output'];
  /** Every id and alias of its records. */
  readonly ids: ReadonlyArray<Scalars['String']['output']>;
  /** Whether it is a flaw, malware or only a notice. */
  readonly kind: AdvisoryKind;
  /** For a client's cache, and for `Query.node`. It changes with `id`. */
  readonly nodeId: Scalars['ID']['output'];
  /** The earliest of its records' dates. Null if none has one. */
  readonly publishedAt?: Maybe<Scalars['DateTime']['output']>;
  /** How many listed repos have a finding, whatever the filter. */
  readonly repoCount: Scalars['Int']['output'];
  /** The CVSS base score, where a record has a vector. Of several, the highest. */
  readonly score?: Maybe<Scalars['Float']['output']>;
  /** That of its score, else the worst of its records' own ratings. A malware report is CRITICAL. */
  readonly severity: Severity;
  /** One line. Null if no record has one. */
  readonly summary?: Maybe<Scalars['String']['output']>;
  /** Where to read about it. Always http or https. */
  readonly url: Scalars['String']['output'];
};

/** What an advisory reports. */
export type AdvisoryKind =
  /** A notice, such as that a package is unmaintained. */
  | 'INFORMATIONAL'
  /** A package or a version that is harmful on purpose. */
  | 'MALWARE'
  /** A flaw. */
  | 'VULNERABILITY';

/** One numbered page of advisories. */
export type AdvisoryPage = {
  readonly __typename?: 'AdvisoryPage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Advisory>;
  /** The exact number of advisories on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** One advisory in one package of one repo, whatever the number of manifests and versions that show it. */
export type Alert = Node & {
  readonly __typename?: 'Alert';
  /** As far as its records cover the alert's versions. Null once they are withdrawn. */
  readonly advisory?: Maybe<Advisory>;
  /** The advisory's id when the alert last had findings. */
  readonly advisoryId: Scalars['String']['output'];
  /** Null unless it is closed. */
  readonly closeReason?: Maybe<CloseReason>;
  /** Null unless it is closed. */
  readonly closedAt?: Maybe<Scalars['DateTime']['output']>;
  /** A package URL type. */
  readonly ecosystem: Scalars['String']['output'];
  /** Its history, the newest first. */
  readonly events: ReadonlyArray<AlertEvent>;
  /** The uses of the package that show the flaw now. Empty once it is closed. */
  readonly findings: ReadonlyArray<Finding>;
  /** The lowest version that clears all of its AFFECTED findings. Null if one has no known fix. */
  readonly fixedIn?: Maybe<Scalars['String']['output']>;
  /** It outlasts new versions, further sources, a new CVE id, and closing and opening again. */
  readonly id: Scalars['Long']['output'];
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** When it first opened. Opening again does not change this. */
  readonly openedAt: Scalars['DateTime']['output'];
  /** As the repo's manifests spell it. */
  readonly packageName: Scalars['String']['output'];
  /** The repo that has the package. */
  readonly repo: GitHubRepo;
  /** RUNTIME if any finding is, and DEVELOPMENT if all are. Otherwise null. */
  readonly scope?: Maybe<DependencyScope>;
  /** The worst of its findings' advisories. It is still known after a withdrawal. */
  readonly severity: Severity;
  /** Whether it needs attention. */
  readonly state: AlertState;
  /** AFFECTED if any finding is. */
  readonly verdict: Verdict;
};


/** One advisory in one package of one repo, whatever the number of manifests and versions that show it. */
export type AlertEventsArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
};

/** One change in an alert's life. */
export type AlertEvent = {
  readonly __typename?: 'AlertEvent';
  /** As it is now. */
  readonly alert: Alert;
  /** The commit of the manifests that caused it. Null if none did, or if their source named none. */
  readonly commitSha?: Maybe<Scalars['String']['output']>;
  /** A later event has a higher id. */
  readonly id: Scalars['Long']['output'];
  /** What happened. */
  readonly kind: AlertEventKind;
  /** When the catalog learnt of it. */
  readonly occurredAt: Scalars['DateTime']['output'];
};

/** What can happen to an alert. */
export type AlertEventKind =
  /** It lost its last finding, or its repo is gone. */
  | 'CLOSED'
  /** A decision began to cover it. */
  | 'DISMISSED'
  /** It got its first finding. */
  | 'OPENED'
  /** It was closed, and has findings again. */
  | 'REOPENED'
  /** Its decision ended. */
  | 'RESTORED'
  /** It became more severe or of a worse kind, or is no longer only a matter of development. */
  | 'WORSENED';

/** Up to a hundred values each, the most frequent first. Each facet is computed only when selected. */
export type AlertFacets = {
  readonly __typename?: 'AlertFacets';
  /** For filter.package.ecosystem. */
  readonly ecosystems: ReadonlyArray<FacetCount>;
  /** For filter.severities. */
  readonly severities: ReadonlyArray<FacetCount>;
  /** For filter.states. */
  readonly states: ReadonlyArray<FacetCount>;
  /** For filter.teams. An alert counts for each team that owns its repo. */
  readonly teams: ReadonlyArray<FacetCount>;
};

/** Every field that is set must hold. A team or a repo that does not exist is refused, and so is an ecosystem that advisories do not cover. */
export type AlertFilter = {
  /** Any id that the alert's advisory shows. One that the catalog lacks matches nothing, which `Query.advisory` tells apart. */
  readonly advisory?: InputMaybe<Scalars['String']['input']>;
  /** Closed at or after this instant, and not open again. */
  readonly closedSince?: InputMaybe<Scalars['DateTime']['input']>;
  /** Whether `fixedIn` is known. */
  readonly hasFix?: InputMaybe<Scalars['Boolean']['input']>;
  /** Whether any team owns its repo. */
  readonly hasTeam?: InputMaybe<Scalars['Boolean']['input']>;
  /** Whether its repo is archived. */
  readonly isArchived?: InputMaybe<Scalars['Boolean']['input']>;
  /** Of any of these kinds of advisory. */
  readonly kinds?: InputMaybe<ReadonlyArray<AdvisoryKind>>;
  /** First opened at or after this instant. */
  readonly openedSince?: InputMaybe<Scalars['DateTime']['input']>;
  /** Of this package. A closed alert has the versions that it last had. `isDirect` is judged by its findings, which it may have lost. */
  readonly package?: InputMaybe<PackageFilter>;
  /** In this repo. */
  readonly repoId?: InputMaybe<Scalars['Long']['input']>;
  /** With this scope. An alert whose scope is not known counts as RUNTIME. */
  readonly scope?: InputMaybe<DependencyScope>;
  /** Of any of these severities. */
  readonly severities?: InputMaybe<ReadonlyArray<Severity>>;
  /** In any of these states. Left out: OPEN, but any state in a subscription or with `closedSince`. */
  readonly states?: InputMaybe<ReadonlyArray<AlertState>>;
  /** In a repo of any team with one of these slugs. */
  readonly teams?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  /** With this verdict. */
  readonly verdict?: InputMaybe<Verdict>;
};

/** How to sort alerts. */
export type AlertOrder =
  /** The last to have opened for the first time comes first. */
  | 'NEWEST'
  /** The first to have opened comes first. */
  | 'OLDEST'
  /** By these in turn: malware, AFFECTED, not DEVELOPMENT, severity, and the oldest first. */
  | 'URGENCY';

/** One numbered page of alerts. */
export type AlertPage = {
  readonly __typename?: 'AlertPage';
  /** Counts of the alerts on all pages. */
  readonly facets: AlertFacets;
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Alert>;
  /** The exact number of alerts on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** Where an alert stands. */
export type AlertState =
  /** It has no finding, or its repo is gone. It keeps its last verdict, scope, severity and fix. */
  | 'CLOSED'
  /** It has findings, and a decision covers it. */
  | 'DISMISSED'
  /** It has findings. */
  | 'OPEN';

/** Something that the catalog does not know about a repo. */
export type BlindSpot = {
  readonly __typename?: 'BlindSpot';
  /** The ecosystem that it concerns, if it concerns one. */
  readonly ecosystem?: Maybe<Scalars['String']['output']>;
  /** What sort of thing is missing. */
  readonly kind: BlindSpotKind;
  /** What is missing, and what to do about it. */
  readonly message: Scalars['String']['output'];
  /** The manifest that it concerns, if it concerns one. */
  readonly path?: Maybe<Scalars['String']['output']>;
};

/** What can be missing. */
export type BlindSpotKind =
  /** An upload lists no package, or all that the repo had have vanished. */
  | 'EMPTY_SCAN'
  /** No source has given the repo's dependencies yet, or the repo is gone. */
  | 'NOT_READ'
  /** Advisories are not matched in the ecosystem, or none is stored for it. */
  | 'NO_ADVISORIES'
  /** Some advisories are stored for the ecosystem, but its `all.zip` has never been read. Also, for a moment, new advisories that have yet to reach the repo's alerts. */
  | 'SOME_ADVISORIES'
  /** A manifest could not be read again. What it last gave still counts. */
  | 'UNREADABLE_FILE'
  /** A file declares dependencies, and no source has resolved them. */
  | 'UNRESOLVED_FILE';

/** What happened to a repo or a team. */
export type ChangeKind =
  /** It was erased. */
  | 'DELETED'
  /** Much has changed at once, or changes were missed: fetch again. Has no id. */
  | 'RESET'
  /** It was added or changed, which for a repo includes being marked as gone. */
  | 'SAVED';

/** Why an alert closed. */
export type CloseReason =
  /** The advisory was withdrawn or corrected, or was merged into that of an older alert. */
  | 'ADVISORY_CHANGED'
  /** The repo no longer has the package. */
  | 'PACKAGE_REMOVED'
  /** The repo was marked as gone. */
  | 'REPO_GONE'
  /** The repo has the package only in other versions. */
  | 'VERSION_CHANGED';

/** Whether an ecosystem's packages can have findings. */
export type Coverage =
  /** It is supported, and the catalog has at least one record for it. `GitHubRepo.blindSpots` tells whether it has all. */
  | 'COVERED'
  /** It is supported, but no record for it has been imported or synced. */
  | 'NO_RECORDS'
  /** It is never matched, as with an operating system's packages. */
  | 'UNSUPPORTED';

/** A package that a manifest lists. */
export type Dependency = {
  readonly __typename?: 'Dependency';
  /** A package URL type: npm, maven, pypi, cargo and so on. */
  readonly ecosystem: Scalars['String']['output'];
  /** Null where the source does not say. */
  readonly isDirect?: Maybe<Scalars['Boolean']['output']>;
  /** An SPDX expression. Null where the source has none. */
  readonly license?: Maybe<Scalars['String']['output']>;
  /** As its ecosystem writes it: @scope/name for npm, group:artifact for Maven. */
  readonly name: Scalars['String']['output'];
  /** For each direct dependency that leads here, a shortest chain from it to this package. The shortest come first. Where the source has no graph, only a direct dependency has one: itself. */
  readonly paths: ReadonlyArray<ReadonlyArray<PackageRef>>;
  /** Null where the source does not say. */
  readonly scope?: Maybe<DependencyScope>;
  /** The file that an SBOM says it came from, such as ui/yarn.lock. */
  readonly sourcePath?: Maybe<Scalars['String']['output']>;
  /** From the package URL, or else as the source wrote it. Null where the source does not say. */
  readonly version?: Maybe<Scalars['String']['output']>;
};


/** A package that a manifest lists. */
export type DependencyPathsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
};

/** A package that the manifest lists. */
export type DependencyInput = {
  /** A package URL type, such as golang, or OSV's name for it, such as Go. Stored as the type, in lower case. */
  readonly ecosystem: Scalars['String']['input'];
  /** Whether the project names it itself, not only through another package. */
  readonly isDirect?: InputMaybe<Scalars['Boolean']['input']>;
  /** An SPDX expression of up to 1,000 characters. */
  readonly license?: InputMaybe<Scalars['String']['input']>;
  /** Not blank, up to 512 characters. */
  readonly name: Scalars['String']['input'];
  /** RUNTIME if the code that is shipped needs it, even if tests and tools do too. */
  readonly scope?: InputMaybe<DependencyScope>;
  /** Up to 255 characters. */
  readonly version?: InputMaybe<Scalars['String']['input']>;
};

/** One numbered page of dependencies. */
export type DependencyPage = {
  readonly __typename?: 'DependencyPage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Dependency>;
  /** The exact number of dependencies on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** What needs a package. */
export type DependencyScope =
  /** Only tests and tools. */
  | 'DEVELOPMENT'
  /** The code that is shipped, perhaps besides tests and tools. */
  | 'RUNTIME';

/** What one repo depended on at one time. A repo has at most one. */
export type DependencySnapshot = Node & {
  readonly __typename?: 'DependencySnapshot';
  /** The commit that was scanned. Null if the source did not say. It is not that of the manifest from sync. */
  readonly commitSha?: Maybe<Scalars['String']['output']>;
  /** In the order in which they were saved, with the one from sync last. */
  readonly manifests: ReadonlyArray<Manifest>;
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** The repo that was scanned. */
  readonly repo: GitHubRepo;
  /** When the catalog last received any of its manifests. */
  readonly scannedAt: Scalars['DateTime']['output'];
};

/** A snapshot to save, with up to 100,000 dependencies in all. */
export type DependencySnapshotInput = {
  /** Up to 255 characters. */
  readonly commitSha?: InputMaybe<Scalars['String']['input']>;
  /** Up to 1,000, each with its own path. */
  readonly manifests: ReadonlyArray<ManifestInput>;
  /** A repo in the catalog. */
  readonly repoId: Scalars['Long']['input'];
};

/** Whether advisories are matched against the packages of one ecosystem. */
export type EcosystemCoverage = {
  readonly __typename?: 'EcosystemCoverage';
  /** Whether its packages can have findings. */
  readonly coverage: Coverage;
  /** A package URL type, such as npm. */
  readonly ecosystem: Scalars['String']['output'];
  /** How many listed repos use it. */
  readonly repoCount: Scalars['Int']['output'];
};

/** One unbroken time in which a repo had one version of a package. */
export type Exposure = {
  readonly __typename?: 'Exposure';
  /** A package URL type. */
  readonly ecosystem: Scalars['String']['output'];
  /** The package and its version. */
  readonly package: PackageRef;
  /** It may be gone by now. */
  readonly repo: GitHubRepo;
  /** When the catalog first saw it there. The repo may have had it before its `historySince` too. */
  readonly since: Scalars['DateTime']['output'];
  /** When the catalog saw that it, or the repo, was gone. Null while it lasts. */
  readonly until?: Maybe<Scalars['DateTime']['output']>;
};

/** Every field that is set must hold, and `package` or `advisory` must be set. */
export type ExposureFilter = {
  /** Any of an advisory's ids: the versions that it affects, or may. One that the catalog lacks matches nothing. */
  readonly advisory?: InputMaybe<Scalars['String']['input']>;
  /** The package. An ecosystem that is neither covered nor was ever in use is refused, and so is `isDirect`, which the history does not keep. */
  readonly package?: InputMaybe<PackageFilter>;
  /** Only exposures that lasted to this instant or longer. */
  readonly since?: InputMaybe<Scalars['DateTime']['input']>;
  /** Only exposures that began at this instant or earlier. */
  readonly until?: InputMaybe<Scalars['DateTime']['input']>;
};

/** One numbered page of exposures. */
export type ExposurePage = {
  readonly __typename?: 'ExposurePage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Exposure>;
  /** The exact number of exposures on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** How many repos or alerts have one value. Values that differ only in letter case count as one. */
export type FacetCount = {
  readonly __typename?: 'FacetCount';
  /** Exact, and at least 1. */
  readonly count: Scalars['Int']['output'];
  /** One of the value's spellings. */
  readonly value: Scalars['String']['output'];
};

/** One manifest's use of a package that an advisory covers. */
export type Finding = {
  readonly __typename?: 'Finding';
  /** The flaw, as the records that cover this version describe it. */
  readonly advisory: Advisory;
  /** The alert that it belongs to. */
  readonly alert: Alert;
  /** The package as the manifest lists it. */
  readonly dependency: Dependency;
  /** The version that ends the range which the dependency lies in. Null if none is known. */
  readonly fixedIn?: Maybe<Scalars['String']['output']>;
  /** The manifest's path. */
  readonly manifestPath: Scalars['String']['output'];
  /** The repo that has the manifest. */
  readonly repo: GitHubRepo;
  /** Whether the version is known to be affected. */
  readonly verdict: Verdict;
};

/** Every field that is set must hold. */
export type FindingFilter = {
  /** Any id that the finding's advisory shows. One that the catalog lacks matches nothing, which `Query.advisory` tells apart. */
  readonly advisory?: InputMaybe<Scalars['String']['input']>;
  /** At least this bad. */
  readonly minSeverity?: InputMaybe<Severity>;
  /** The dependency. An ecosystem that is not supported is refused. */
  readonly package?: InputMaybe<PackageFilter>;
  /** In this repo. */
  readonly repoId?: InputMaybe<Scalars['Long']['input']>;
  /** In a repo of the team with this slug. */
  readonly team?: InputMaybe<Scalars['String']['input']>;
  /** Only findings with this verdict. */
  readonly verdict?: InputMaybe<Verdict>;
};

/** One numbered page of findings. */
export type FindingPage = {
  readonly __typename?: 'FindingPage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Finding>;
  /** The exact number of findings on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** A GitHub repository. */
export type GitHubRepo = Node & {
  readonly __typename?: 'GitHubRepo';
  /** The repo's alerts. Having none is an all-clear only if `blindSpots` is empty too. */
  readonly alerts: AlertPage;
  /** The reasons why the repo may have flaws that no alert shows. */
  readonly blindSpots: ReadonlyArray<BlindSpot>;
  /** When the repo was created on GitHub. */
  readonly createdAt: Scalars['DateTime']['output'];
  /** Null if no source has named it. */
  readonly defaultBranch?: Maybe<Scalars['String']['output']>;
  /** What the repo depends on. Null if no snapshot has been saved. */
  readonly dependencySnapshot?: Maybe<DependencySnapshot>;
  /** Null if the repo has none. */
  readonly description?: Maybe<Scalars['String']['output']>;
  /** Worst first. Empty if the repo has no dependency snapshot. */
  readonly findings: FindingPage;
  /** How many forks the repo has. */
  readonly forksCount: Scalars['Int']['output'];
  /** As in `owner/name`. Unique among listed repos, ignoring letter case. */
  readonly fullName: Scalars['String']['output'];
  /** When GitHub was found to no longer have it under this name. A later record of it clears this. */
  readonly goneAt?: Maybe<Scalars['DateTime']['output']>;
  /** The worst state in serviceHealth. Null if that is empty. */
  readonly healthState?: Maybe<ServiceState>;
  /** When its dependencies were first stored, or null. `Query.exposures` knows nothing of the time before. */
  readonly historySince?: Maybe<Scalars['DateTime']['output']>;
  /** The project's website, as its authors typed it: not always a URL. Null if there is none. */
  readonly homepage?: Maybe<Scalars['String']['output']>;
  /** GitHub's numeric id. It outlives renames and transfers. */
  readonly id: Scalars['Long']['output'];
  /** Whether the repo is read-only on GitHub. */
  readonly isArchived: Scalars['Boolean']['output'];
  /** Whether the repo is a fork of another. */
  readonly isFork: Scalars['Boolean']['output'];
  /** True unless everyone can see the repo on GitHub. */
  readonly isPrivate: Scalars['Boolean']['output'];
  /** The main programming language. Null if GitHub detected none. */
  readonly language?: Maybe<Scalars['String']['output']>;
  /** An SPDX id where GitHub knows one. */
  readonly license?: Maybe<Scalars['String']['output']>;
  /** The name without the owner. */
  readonly name: Scalars['String']['output'];
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** Open issues and pull requests together, as GitHub counts them. */
  readonly openIssuesCount: Scalars['Int']['output'];
  /** The login of the user or organisation that owns the repo on GitHub. */
  readonly owner: Scalars['String']['output'];
  /** The same teams as `teams`, each with the reason. */
  readonly ownerships: ReadonlyArray<Ownership>;
  /** The last push to any branch. Null if none is known. */
  readonly pushedAt?: Maybe<Scalars['DateTime']['output']>;
  /** The latest event of each service and host, where that event names this repo. */
  readonly serviceHealth: ServiceEventPage;
  /** How many users starred the repo. */
  readonly stargazersCount: Scalars['Int']['output'];
  /** The teams that own this repo, by slug. */
  readonly teams: ReadonlyArray<Team>;
  /** In the order in which they were saved. */
  readonly topics: ReadonlyArray<Scalars['String']['output']>;
  /** The ecosystems in the repo's snapshot that are not covered, and so have no findings whatever their flaws. */
  readonly uncoveredEcosystems: ReadonlyArray<Scalars['String']['output']>;
  /** When GitHub last changed its record of the repo. May precede createdAt. Until a source gives it, pushedAt or createdAt stands in. */
  readonly updatedAt: Scalars['DateTime']['output'];
  /** Its page on the configured GitHub. */
  readonly url: Scalars['String']['output'];
};


/** A GitHub repository. */
export type GitHubRepoAlertsArgs = {
  filter?: InputMaybe<AlertFilter>;
  orderBy?: InputMaybe<AlertOrder>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** A GitHub repository. */
export type GitHubRepoFindingsArgs = {
  filter?: InputMaybe<FindingFilter>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** A GitHub repository. */
export type GitHubRepoServiceHealthArgs = {
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};

/** One change to the catalog. */
export type GitHubRepoChange = {
  readonly __typename?: 'GitHubRepoChange';
  /** The repo's id. Null for RESET. */
  readonly id?: Maybe<Scalars['Long']['output']>;
  /** What happened. */
  readonly kind: ChangeKind;
  /** For SAVED: the repo as it is now, or null if it has been erased since. Else null. */
  readonly repo?: Maybe<GitHubRepo>;
};

/** One page of a walk through repos. */
export type GitHubRepoConnection = {
  readonly __typename?: 'GitHubRepoConnection';
  /** The repos, each with its cursor. */
  readonly edges: ReadonlyArray<GitHubRepoEdge>;
  /** The repos alone. */
  readonly nodes: ReadonlyArray<GitHubRepo>;
  /** How to go on from here. */
  readonly pageInfo: PageInfo;
  /** The exact number of repos that match the filter. Computed only when selected. */
  readonly totalCount: Scalars['Int']['output'];
};

/** A repo and its place in a list. */
export type GitHubRepoEdge = {
  readonly __typename?: 'GitHubRepoEdge';
  /** Opaque. Stays usable after the repo changes or is erased. */
  readonly cursor: Scalars['String']['output'];
  /** The repo. */
  readonly node: GitHubRepo;
};

/** The most frequent values among the repos that match. Each facet is computed only when selected. */
export type GitHubRepoFacets = {
  readonly __typename?: 'GitHubRepoFacets';
  /** For filter.languages. Repos without a language are not counted. */
  readonly languages: ReadonlyArray<FacetCount>;
  /** For filter.licenses. Repos without a licence are not counted. */
  readonly licenses: ReadonlyArray<FacetCount>;
  /** For filter.owners. */
  readonly owners: ReadonlyArray<FacetCount>;
  /** For filter.teams, by slug. A repo counts for each team that owns it. */
  readonly teams: ReadonlyArray<FacetCount>;
  /** For filter.topics, in lower case. */
  readonly topics: ReadonlyArray<FacetCount>;
};

/** Every field that is set must hold. Text ignores letter case. An empty list or blank search sets nothing. */
export type GitHubRepoFilter = {
  /** Has this package in any manifest of its snapshot. */
  readonly dependsOn?: InputMaybe<PackageFilter>;
  /** Has an alert that matches. An empty filter matches any open one. */
  readonly hasAlert?: InputMaybe<AlertFilter>;
  /** Whether `blindSpots` has any. */
  readonly hasBlindSpot?: InputMaybe<Scalars['Boolean']['input']>;
  /** Has a finding that matches. An empty filter matches any. */
  readonly hasFinding?: InputMaybe<FindingFilter>;
  /** False finds the repos whose dependencies are not known. */
  readonly hasSnapshot?: InputMaybe<Scalars['Boolean']['input']>;
  /** False finds the repos that nobody owns. */
  readonly hasTeam?: InputMaybe<Scalars['Boolean']['input']>;
  /** Whose healthState is any of these. */
  readonly healthStates?: InputMaybe<ReadonlyArray<ServiceState>>;
  /** Also the repos that have a goneAt. */
  readonly includeGone?: InputMaybe<Scalars['Boolean']['input']>;
  /** Only archived repos, or only the others. */
  readonly isArchived?: InputMaybe<Scalars['Boolean']['input']>;
  /** Only forks, or only the others. */
  readonly isFork?: InputMaybe<Scalars['Boolean']['input']>;
  /** Only private repos, or only public ones. */
  readonly isPrivate?: InputMaybe<Scalars['Boolean']['input']>;
  /** Any of these. */
  readonly languages?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  /** Any of these. */
  readonly licenses?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  /** At most this many stars. */
  readonly maxStars?: InputMaybe<Scalars['Int']['input']>;
  /** At least this many stars. */
  readonly minStars?: InputMaybe<Scalars['Int']['input']>;
  /** Last pushed to strictly before this, or never. */
  readonly notPushedSince?: InputMaybe<Scalars['DateTime']['input']>;
  /** Any of these. */
  readonly owners?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  /** Last pushed to strictly after this. A repo without pushedAt does not match. */
  readonly pushedAfter?: InputMaybe<Scalars['DateTime']['input']>;
  /** Last pushed to strictly before this. A repo without pushedAt does not match. */
  readonly pushedBefore?: InputMaybe<Scalars['DateTime']['input']>;
  /** Every word must occur, whole or as a part, in the full name, the description or a topic. */
  readonly search?: InputMaybe<Scalars['String']['input']>;
  /** Owned by the team with this slug. */
  readonly team?: InputMaybe<Scalars['String']['input']>;
  /** Owned by any of the teams with these slugs. */
  readonly teams?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  /** All of these. */
  readonly topics?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
};

/** A repo to save. */
export type GitHubRepoInput = {
  /** Used only when the repo is new to the catalog. */
  readonly createdAt: Scalars['DateTime']['input'];
  /** Up to 255 characters. Left out, it stays; null clears it. */
  readonly defaultBranch?: InputMaybe<Scalars['String']['input']>;
  /** Up to 100,000 characters. Left out, it is cleared. */
  readonly description?: InputMaybe<Scalars['String']['input']>;
  /** From 0. */
  readonly forksCount?: InputMaybe<Scalars['Int']['input']>;
  /** As in `owner/name`. Not blank, up to 511 characters. */
  readonly fullName: Scalars['String']['input'];
  /** Up to 2,048 characters. Left out, it stays; null clears it. */
  readonly homepage?: InputMaybe<Scalars['String']['input']>;
  /** GitHub's numeric id, from 1. */
  readonly id: Scalars['Long']['input'];
  /** Left out, it stays; null sets it to false. */
  readonly isArchived?: InputMaybe<Scalars['Boolean']['input']>;
  /** Left out, it stays; null sets it to false. */
  readonly isFork?: InputMaybe<Scalars['Boolean']['input']>;
  /** True unless everyone can see the repo on GitHub. Left out or null, it stays, and a new repo is public. */
  readonly isPrivate?: InputMaybe<Scalars['Boolean']['input']>;
  /** Up to 100 characters. Left out, it is cleared. */
  readonly language?: InputMaybe<Scalars['String']['input']>;
  /** Up to 255 characters. Left out, it stays; null clears it. */
  readonly license?: InputMaybe<Scalars['String']['input']>;
  /** Not blank, up to 255 characters. */
  readonly name: Scalars['String']['input'];
  /** From 0. Left out, it stays; null sets it to 0. */
  readonly openIssuesCount?: InputMaybe<Scalars['Int']['input']>;
  /** Not blank, up to 255 characters. */
  readonly owner: Scalars['String']['input'];
  /** Left out, it stays; null clears it. */
  readonly pushedAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** From 0. */
  readonly stargazersCount?: InputMaybe<Scalars['Int']['input']>;
  /** Up to 100, of up to 255 characters each. Left out, they stay; null clears them. */
  readonly topics?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  /** Imports, syncs and webhooks ignore records older than this. */
  readonly updatedAt: Scalars['DateTime']['input'];
};

/** How to sort repos. Ties break by id, in the order's own direction. */
export type GitHubRepoOrder =
  /** Oldest first. */
  | 'CREATED_ASC'
  /** Newest first. */
  | 'CREATED_DESC'
  /** Most forks first. */
  | 'FORKS_DESC'
  /** By full name, ignoring letter case, in the order of Unicode code points. */
  | 'NAME_ASC'
  /** Longest without a push first, starting with the repos without pushedAt. */
  | 'PUSHED_ASC'
  /** Most recently pushed to first; repos without pushedAt last. */
  | 'PUSHED_DESC'
  /** An exact name first, then a name that starts with the search, then one that holds it, then the rest; stars within each. */
  | 'RELEVANCE'
  /** Most stars first. */
  | 'STARS_DESC'
  /** Most recently updated first. */
  | 'UPDATED_DESC';

/** One numbered page of repos. */
export type GitHubRepoPage = {
  readonly __typename?: 'GitHubRepoPage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<GitHubRepo>;
  /** The exact number of repos on all pages. Computed only when selected. */
  readonly totalCount: Scalars['Int']['output'];
};

/** Left out, a field stays; null clears it. */
export type GitHubRepoPatch = {
  /** Up to 100,000 characters. */
  readonly description?: InputMaybe<Scalars['String']['input']>;
  /** Up to 2,048 characters. */
  readonly homepage?: InputMaybe<Scalars['String']['input']>;
  /** Null sets it to false. */
  readonly isArchived?: InputMaybe<Scalars['Boolean']['input']>;
  /** Only false makes a repo public, so null changes nothing. */
  readonly isPrivate?: InputMaybe<Scalars['Boolean']['input']>;
  /** Up to 100 characters. */
  readonly language?: InputMaybe<Scalars['String']['input']>;
  /** Replaces the topics. Up to 100, of up to 255 characters each. */
  readonly topics?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
};

/** One file that lists dependencies. */
export type Manifest = Node & {
  readonly __typename?: 'Manifest';
  /** The commit that it is of. Null if its source did not say. */
  readonly commitSha?: Maybe<Scalars['String']['output']>;
  /** In the order in which they were saved. */
  readonly dependencies: DependencyPage;
  /** For a client's cache, and for `Query.node`. It follows from the repo and the path. */
  readonly nodeId: Scalars['ID']['output'];
  /** Unique within the snapshot. The one from sync is `github:dependency-graph`. */
  readonly path: Scalars['String']['output'];
  /** When it was last read, whether or not it had changed. */
  readonly readAt: Scalars['DateTime']['output'];
  /** How it reached the catalog. */
  readonly source: ManifestSource;
};


/** One file that lists dependencies. */
export type ManifestDependenciesArgs = {
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};

/** A manifest of the snapshot being saved. */
export type ManifestInput = {
  /** All that the manifest lists. */
  readonly dependencies: ReadonlyArray<DependencyInput>;
  /** Not blank, up to 1,024 characters. */
  readonly path: Scalars['String']['input'];
};

/** Where a manifest comes from. */
export type ManifestSource =
  /** GitHub's dependency graph. */
  | 'GITHUB_GRAPH'
  /** A lock file in the repo. */
  | 'LOCK_FILE'
  /** A command, a route or a mutation. */
  | 'UPLOAD';

/** Writes. Each field is one transaction. */
export type Mutation = {
  readonly __typename?: 'Mutation';
  /** Erases the repo with its team links and dependencies. Returns its id, or null if there was none. */
  readonly deleteGitHubRepo?: Maybe<Scalars['Long']['output']>;
  /** Erases the team with its members and links, never its repos. Returns its id, or null if there was none. */
  readonly deleteTeam?: Maybe<Scalars['Long']['output']>;
  /** Takes a source that is no longer synced out of `syncStatus`. Its data stays. Returns its name, or null if there was none. */
  readonly forgetSyncSource?: Maybe<Scalars['String']['output']>;
  /** Stores an event. A retry with the same id stores nothing and returns the first event. */
  readonly recordServiceEvent: ServiceEvent;
  /** Up to 1,000, all or none. */
  readonly recordServiceEvents: ReadonlyArray<ServiceEvent>;
  /** Takes a service, or one host of it, off the board until its next event. Its events stay. Returns how many instances. */
  readonly retireService: Scalars['Int']['output'];
  /** Replaces the repo's snapshot, manifests and dependencies in one transaction. The manifest from sync stays. */
  readonly saveDependencySnapshot: DependencySnapshot;
  /**
   * Inserts, or updates the repo with this id. An update keeps the stored createdAt and clears goneAt.
   * A full name that another listed repo holds is a CONFLICT.
   */
  readonly saveGitHubRepo: GitHubRepo;
  /** Up to 1,000, all or none. Returned in the order given. */
  readonly saveGitHubRepos: ReadonlyArray<GitHubRepo>;
  /** Writes the whole team in one transaction. Without an id it creates one. */
  readonly saveTeam: Team;
  /**
   * Changes only the fields that the patch gives. Null if there is no such repo. The next record from
   * GitHub that is not older than updatedAt overwrites them.
   */
  readonly updateGitHubRepo?: Maybe<GitHubRepo>;
  /** Changes only what the patch names, in one transaction. Null if there is no such team. */
  readonly updateTeam?: Maybe<Team>;
};


/** Writes. Each field is one transaction. */
export type MutationDeleteGitHubRepoArgs = {
  id: Scalars['Long']['input'];
};


/** Writes. Each field is one transaction. */
export type MutationDeleteTeamArgs = {
  id: Scalars['Long']['input'];
};


/** Writes. Each field is one transaction. */
export type MutationForgetSyncSourceArgs = {
  source: Scalars['String']['input'];
};


/** Writes. Each field is one transaction. */
export type MutationRecordServiceEventArgs = {
  input: ServiceEventInput;
};


/** Writes. Each field is one transaction. */
export type MutationRecordServiceEventsArgs = {
  inputs: ReadonlyArray<ServiceEventInput>;
};


/** Writes. Each field is one transaction. */
export type MutationRetireServiceArgs = {
  hostName?: InputMaybe<Scalars['String']['input']>;
  serviceName: Scalars['String']['input'];
};


/** Writes. Each field is one transaction. */
export type MutationSaveDependencySnapshotArgs = {
  input: DependencySnapshotInput;
};


/** Writes. Each field is one transaction. */
export type MutationSaveGitHubRepoArgs = {
  input: GitHubRepoInput;
};


/** Writes. Each field is one transaction. */
export type MutationSaveGitHubReposArgs = {
  inputs: ReadonlyArray<GitHubRepoInput>;
};


/** Writes. Each field is one transaction. */
export type MutationSaveTeamArgs = {
  input: TeamInput;
};


/** Writes. Each field is one transaction. */
export type MutationUpdateGitHubRepoArgs = {
  id: Scalars['Long']['input'];
  patch: GitHubRepoPatch;
};


/** Writes. Each field is one transaction. */
export type MutationUpdateTeamArgs = {
  id: Scalars['Long']['input'];
  patch: TeamPatch;
  version?: InputMaybe<Scalars['Int']['input']>;
};

/** Every type with an identity implements it. */
export type Node = {
  /** Opaque, and unique across all types. */
  readonly nodeId: Scalars['ID']['output'];
};

/** That a team owns a repo, and who says so. */
export type Ownership = {
  readonly __typename?: 'Ownership';
  /** Where the link comes from. */
  readonly source: OwnershipSource;
  /** The owner. */
  readonly team: Team;
};

/** Where a link between a team and a repo comes from. Sync takes the first of its four that names a known team. */
export type OwnershipSource =
  /** Made through this API. Sync never changes it. */
  | 'API'
  /** `spec.owner` in the repo's catalog-info.yaml. */
  | 'CATALOG_INFO'
  /** The repo's CODEOWNERS file. */
  | 'CODEOWNERS'
  /** The repo's custom property on GitHub, by default `owner`. */
  | 'CUSTOM_PROPERTY'
  /** The team has admin or maintain permission on the repo. */
  | 'PERMISSION';

/** A package that at least one listed repo uses. */
export type Package = Node & {
  readonly __typename?: 'Package';
  /** A package URL type. */
  readonly ecosystem: Scalars['String']['output'];
  /** One of the spellings that manifests have given it. */
  readonly name: Scalars['String']['output'];
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** How many listed repos use it, at any version. */
  readonly repoCount: Scalars['Int']['output'];
  /** How many versions are in use, whatever the limit. */
  readonly versionCount: Scalars['Int']['output'];
  /** Newest first, in the ecosystem's own order. Those that have no place in it follow, the unknown one last. */
  readonly versions: ReadonlyArray<PackageVersion>;
};


/** A package that at least one listed repo uses. */
export type PackageVersionsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
};

/** Every field that is set must hold. */
export type PackageFilter = {
  /** A package URL type, or OSV's name for it. Left out: any. */
  readonly ecosystem?: InputMaybe<Scalars['String']['input']>;
  /** Only versions with this very text. Unlike `version`, it takes no range and no version that merely may match. */
  readonly exactVersion?: InputMaybe<Scalars['String']['input']>;
  /** Only direct dependencies, or only transitive ones. One whose source does not say matches neither. */
  readonly isDirect?: InputMaybe<Scalars['Boolean']['input']>;
  /** The whole name, in any letter case; `Query.packages` finds it by a part. For PyPI, dots, hyphens and underscores count as the same. */
  readonly name: Scalars['String']['input'];
  /** An exact version, or a range in the ecosystem's own order, such as <2.17.1, >=6.1 <6.1.7.3, ^3 or [1.0,2.0). A version that cannot be compared matches every range, so none is missed. */
  readonly version?: InputMaybe<Scalars['String']['input']>;
};

/** One numbered page of packages. */
export type PackagePage = {
  readonly __typename?: 'PackagePage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Package>;
  /** The exact number of packages on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** A package at a version. */
export type PackageRef = {
  readonly __typename?: 'PackageRef';
  /** As its ecosystem writes it. */
  readonly name: Scalars['String']['output'];
  /** Null where the source does not say. */
  readonly version?: Maybe<Scalars['String']['output']>;
};

/** One manifest's use of a package. */
export type PackageUsage = {
  readonly __typename?: 'PackageUsage';
  /** The package as the manifest lists it. */
  readonly dependency: Dependency;
  /** The manifest's path. */
  readonly manifestPath: Scalars['String']['output'];
  /** The repo that has the manifest. */
  readonly repo: GitHubRepo;
};

/** One numbered page of usages. */
export type PackageUsagePage = {
  readonly __typename?: 'PackageUsagePage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<PackageUsage>;
  /** The exact number of usages on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** One version of a package that is in use. */
export type PackageVersion = {
  readonly __typename?: 'PackageVersion';
  /** How many listed repos use it. A repo counts for each of its versions. */
  readonly repoCount: Scalars['Int']['output'];
  /** As the manifests wrote it. Null stands for those that do not say. */
  readonly version?: Maybe<Scalars['String']['output']>;
};

/** Where a page of a connection lies in its list. */
export type PageInfo = {
  readonly __typename?: 'PageInfo';
  /** The last item's cursor, for `after`. Null if the page is empty. */
  readonly endCursor?: Maybe<Scalars['String']['output']>;
  /** Whether more items follow this page. */
  readonly hasNextPage: Scalars['Boolean']['output'];
  /** Whether more items precede this page. */
  readonly hasPreviousPage: Scalars['Boolean']['output'];
  /** The first item's cursor, for `before`. Null if the page is empty. */
  readonly startCursor?: Maybe<Scalars['String']['output']>;
};

/** Reads. A look-up that finds nothing returns null. */
export type Query = {
  readonly __typename?: 'Query';
  /** The advisories with a matching finding. Worst first, then by the number of repos. */
  readonly advisories: AdvisoryPage;
  /** By any of its ids, whether or not it has findings. Null if no record has that id, or all that do are withdrawn. */
  readonly advisory?: Maybe<Advisory>;
  /** Each ecosystem that a listed repo uses, by name. One that is not covered has no findings, whatever its flaws. */
  readonly advisoryCoverage: ReadonlyArray<EcosystemCoverage>;
  /** The alert with this id, in any state. Null if there is none, as after its repo was deleted. */
  readonly alert?: Maybe<Alert>;
  /** The alerts of all repos. */
  readonly alerts: AlertPage;
  /** Who has or ever had a package, or a version that an advisory covers, even if the advisory came later. By repo name, then the earliest first. */
  readonly exposures: ExposurePage;
  /** Worst first, then by repo name. Without gone repos. */
  readonly findings: FindingPage;
  /** The repo with this id, even if it is gone. Null if there is none. */
  readonly githubRepo?: Maybe<GitHubRepo>;
  /** The repo that holds this name, or null. Ignores letter case. Never returns a repo that is gone. */
  readonly githubRepoByName?: Maybe<GitHubRepo>;
  /** The same list as a Relay connection. Without first or last: the first 20. */
  readonly githubRepoConnection: GitHubRepoConnection;
  /** Exact counts over the repos that match, largest first. */
  readonly githubRepoFacets: GitHubRepoFacets;
  /** A numbered page of repos. For deep pages, githubRepoConnection is faster. */
  readonly githubRepos: GitHubRepoPage;
  /** Anything that has an identity, or null. For Relay, with `nodeInterfaceIdField: nodeId`. */
  readonly node?: Maybe<Node>;
  /** The package of this name, or null if no listed repo uses it. */
  readonly package?: Maybe<Package>;
  /** Who uses a package, in which manifest and at which version. By repo name, without gone repos. */
  readonly packageUsages: PackageUsagePage;
  /** The packages that listed repos use. Most used first, then by name. */
  readonly packages: PackagePage;
  /** The service of this name, or null if it has no instance. */
  readonly service?: Maybe<Service>;
  /** The event with this id, or null. */
  readonly serviceEvent?: Maybe<ServiceEvent>;
  /** Newest timestamp first. */
  readonly serviceEvents: ServiceEventConnection;
  /** For each service and host, the event with the latest timestamp. The filter applies to those events. */
  readonly serviceHealth: ServiceEventPage;
  /** The status board. Worst state first, then by name. */
  readonly services: ServicePage;
  /** One entry for each source that has ever been synced, by name. */
  readonly syncStatus: ReadonlyArray<SyncStatus>;
  /** The team with this slug, or null. */
  readonly team?: Maybe<Team>;
  /** Finds members across teams by a part of the name, or by email. Sorted by name. */
  readonly teamMembers: TeamMemberPage;
  /** All teams, by slug. */
  readonly teams: TeamPage;
  /** Who is calling. Anyone may ask. */
  readonly viewer: Viewer;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryAdvisoriesArgs = {
  filter?: InputMaybe<FindingFilter>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryAdvisoryArgs = {
  id: Scalars['String']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryAlertArgs = {
  id: Scalars['Long']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryAlertsArgs = {
  filter?: InputMaybe<AlertFilter>;
  orderBy?: InputMaybe<AlertOrder>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryExposuresArgs = {
  filter: ExposureFilter;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryFindingsArgs = {
  filter?: InputMaybe<FindingFilter>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryGithubRepoArgs = {
  id: Scalars['Long']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryGithubRepoByNameArgs = {
  fullName: Scalars['String']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryGithubRepoConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<GitHubRepoFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<GitHubRepoOrder>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryGithubRepoFacetsArgs = {
  filter?: InputMaybe<GitHubRepoFilter>;
  limit?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryGithubReposArgs = {
  filter?: InputMaybe<GitHubRepoFilter>;
  orderBy?: InputMaybe<GitHubRepoOrder>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryNodeArgs = {
  nodeId: Scalars['ID']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryPackageArgs = {
  ecosystem: Scalars['String']['input'];
  name: Scalars['String']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryPackageUsagesArgs = {
  package: PackageFilter;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryPackagesArgs = {
  ecosystem?: InputMaybe<Scalars['String']['input']>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryServiceArgs = {
  name: Scalars['String']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryServiceEventArgs = {
  id: Scalars['ID']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryServiceEventsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<ServiceEventFilter>;
  first?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryServiceHealthArgs = {
  filter?: InputMaybe<ServiceEventFilter>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryServicesArgs = {
  filter?: InputMaybe<ServiceFilter>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryTeamArgs = {
  slug: Scalars['String']['input'];
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryTeamMembersArgs = {
  email?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** Reads. A look-up that finds nothing returns null. */
export type QueryTeamsArgs = {
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};

/** All instances that report under one name. */
export type Service = Node & {
  readonly __typename?: 'Service';
  /** Worst state first, then by host name. All of them, whatever the filter that found the service. */
  readonly instances: ServiceInstancePage;
  /** As its events give it. */
  readonly name: Scalars['String']['output'];
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** The worst state among its instances. */
  readonly state: ServiceState;
};


/** All instances that report under one name. */
export type ServiceInstancesArgs = {
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};

/** The service is not running. */
export type ServiceDown = {
  readonly __typename?: 'ServiceDown';
  /** Always DOWN. */
  readonly state: ServiceState;
};

/** What one service on one host reported at one moment. It never changes. */
export type ServiceEvent = Node & {
  readonly __typename?: 'ServiceEvent';
  /** The machine that the service runs on. */
  readonly hostName: Scalars['String']['output'];
  /** A UUID. */
  readonly id: Scalars['ID']['output'];
  /** The service on this host as it is now. Null once retired. */
  readonly instance?: Maybe<ServiceInstance>;
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** As the sender gave it; meant to be a team's slug. */
  readonly owningTeamName: Scalars['String']['output'];
  /** When the catalog first received it. */
  readonly receivedTimestamp: Scalars['DateTime']['output'];
  /** Null if the event names no repo, or one that is not in the catalog. */
  readonly repo?: Maybe<GitHubRepo>;
  /** The service that reported. */
  readonly serviceName: Scalars['String']['output'];
  /** The state of `status`. */
  readonly state: ServiceState;
  /** What was reported. */
  readonly status: ServiceStatus;
  /** The team whose slug is owningTeamName, or else the last one that had that slug. */
  readonly team?: Maybe<Team>;
  /** When it happened, by the sender's clock. */
  readonly timestamp: Scalars['DateTime']['output'];
};

/** One page of a walk through events. */
export type ServiceEventConnection = {
  readonly __typename?: 'ServiceEventConnection';
  /** The events, each with its cursor. */
  readonly edges: ReadonlyArray<ServiceEventEdge>;
  /** The events alone. */
  readonly nodes: ReadonlyArray<ServiceEvent>;
  /** How to go on from here. */
  readonly pageInfo: PageInfo;
};

/** An event and its place in a list. */
export type ServiceEventEdge = {
  readonly __typename?: 'ServiceEventEdge';
  /** Opaque. */
  readonly cursor: Scalars['String']['output'];
  /** The event. */
  readonly node: ServiceEvent;
};

/** Every field that is set must hold. */
export type ServiceEventFilter = {
  /** Exactly this, letter case included. */
  readonly hostName?: InputMaybe<Scalars['String']['input']>;
  /** Exactly this, letter case included. */
  readonly owningTeamName?: InputMaybe<Scalars['String']['input']>;
  /** Only events that name this repo. */
  readonly repoId?: InputMaybe<Scalars['Long']['input']>;
  /** Exactly this, letter case included. */
  readonly serviceName?: InputMaybe<Scalars['String']['input']>;
  /** With a timestamp at or after this. */
  readonly since?: InputMaybe<Scalars['DateTime']['input']>;
  /** Only events in this state. */
  readonly state?: InputMaybe<ServiceState>;
  /** With a timestamp strictly before this. */
  readonly until?: InputMaybe<Scalars['DateTime']['input']>;
};

/** An event to record. */
export type ServiceEventInput = {
  /** Not blank, up to 255 characters. */
  readonly hostName: Scalars['String']['input'];
  /** A UUID of the sender's, so that a retry stores nothing twice. Left out, the server makes one. */
  readonly id?: InputMaybe<Scalars['ID']['input']>;
  /** A team's slug. Not blank, up to 255 characters. */
  readonly owningTeamName: Scalars['String']['input'];
  /** An event is kept even if its repo or team is not in the catalog. */
  readonly repoId?: InputMaybe<Scalars['Long']['input']>;
  /** Not blank, up to 255 characters. */
  readonly serviceName: Scalars['String']['input'];
  /** What to report. */
  readonly status: ServiceStatusInput;
  /** At most 15 minutes ahead of the server's clock, since it would hide all that follows. */
  readonly timestamp: Scalars['DateTime']['input'];
};

/** One numbered page of events. */
export type ServiceEventPage = {
  readonly __typename?: 'ServiceEventPage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<ServiceEvent>;
  /** The exact number of events on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** Every field that is set must hold. An empty list or blank search sets nothing. */
export type ServiceFilter = {
  /** Every word must occur, whole or as a part, in the name. Ignores letter case. */
  readonly search?: InputMaybe<Scalars['String']['input']>;
  /** Whose state is any of these. */
  readonly states?: InputMaybe<ReadonlyArray<ServiceState>>;
  /** Has an instance in the serviceHealth of any of these teams. A slug that no team has matches owningTeamName. */
  readonly teams?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
};

/** One service on one host. A cache that gets it with an event updates the board by itself. */
export type ServiceInstance = Node & {
  readonly __typename?: 'ServiceInstance';
  /** Newest first. */
  readonly history: ReadonlyArray<ServiceEvent>;
  /** The machine that it runs on. */
  readonly hostName: Scalars['String']['output'];
  /** The event with the latest timestamp, among those that arrived since the instance was last retired. */
  readonly latest: ServiceEvent;
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** The service that it is an instance of. */
  readonly service: Service;
};


/** One service on one host. A cache that gets it with an event updates the board by itself. */
export type ServiceInstanceHistoryArgs = {
  first?: InputMaybe<Scalars['Int']['input']>;
};

/** One numbered page of a service's instances. */
export type ServiceInstancePage = {
  readonly __typename?: 'ServiceInstancePage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<ServiceInstance>;
  /** The exact number of instances on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** One numbered page of services. */
export type ServicePage = {
  readonly __typename?: 'ServicePage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Service>;
  /** The exact number of services on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** A status without its details. */
export type ServiceState =
  /** Not running. */
  | 'DOWN'
  /** Running normally. */
  | 'UP'
  /** Running, with a problem. */
  | 'WARNING';

/** How a service is doing. */
export type ServiceStatus = ServiceDown | ServiceUp | ServiceWarning;

/** Exactly one of the three. */
export type ServiceStatusInput =
  /** Must be true. */
  { readonly down: Scalars['Boolean']['input']; readonly up?: never; readonly warning?: never; }
  |  /** The service is running normally. */
  { readonly down?: never; readonly up: ServiceUpInput; readonly warning?: never; }
  |  /** The service is running, with a problem. */
  { readonly down?: never; readonly up?: never; readonly warning: ServiceWarningInput; };

/** The service is running normally. */
export type ServiceUp = {
  readonly __typename?: 'ServiceUp';
  /** How many processes it has on the host. */
  readonly numberOfProcesses: Scalars['Int']['output'];
  /** Always UP. */
  readonly state: ServiceState;
  /** How long it has been running. */
  readonly upTimeSeconds: Scalars['Long']['output'];
};

/** The details of UP. */
export type ServiceUpInput = {
  /** From 0. */
  readonly numberOfProcesses: Scalars['Int']['input'];
  /** From 0. */
  readonly upTimeSeconds: Scalars['Long']['input'];
};

/** The service is running, with a problem. */
export type ServiceWarning = {
  readonly __typename?: 'ServiceWarning';
  /** What is wrong. */
  readonly message: Scalars['String']['output'];
  /** Always WARNING. */
  readonly state: ServiceState;
};

/** The details of WARNING. */
export type ServiceWarningInput = {
  /** Not blank, up to 10,000 characters. */
  readonly message: Scalars['String']['input'];
};

/** How bad a flaw is, from the least to the worst. */
export type Severity =
  /** A CVSS score from 9, or malware. */
  | 'CRITICAL'
  /** A CVSS score from 7. */
  | 'HIGH'
  /** A CVSS score below 4. */
  | 'LOW'
  /** A CVSS score from 4. */
  | 'MODERATE'
  /** No record has a vector or a rating. Any `minSeverity` but this one leaves it out. */
  | 'UNRATED';

/** Live updates, over server-sent events or the graphql-ws protocol. */
export type Subscription = {
  readonly __typename?: 'Subscription';
  /** Each event from now on, in order and without gaps. The filter is applied to the alert as it is when the event is sent, so `states: [OPEN]` or `isDirect` would hide its closing. */
  readonly alertChanged: AlertEvent;
  /** Fires after each committed change, whichever server or command made it. */
  readonly githubRepoChanged: GitHubRepoChange;
  /** Fires for each new event, on any server. Ends with the error EventsMissed if any may have been lost. */
  readonly serviceEventRecorded: ServiceEvent;
  /** Fires after each committed change to a team, its members or its links to repos, whether by the API or by sync. The erasing of a repo fires only githubRepoChanged. */
  readonly teamChanged: TeamChange;
};


/** Live updates, over server-sent events or the graphql-ws protocol. */
export type SubscriptionAlertChangedArgs = {
  filter?: InputMaybe<AlertFilter>;
};


/** Live updates, over server-sent events or the graphql-ws protocol. */
export type SubscriptionGithubRepoChangedArgs = {
  id?: InputMaybe<Scalars['Long']['input']>;
};


/** Live updates, over server-sent events or the graphql-ws protocol. */
export type SubscriptionServiceEventRecordedArgs = {
  filter?: InputMaybe<ServiceEventFilter>;
};

/** How the syncing of one source is going. */
export type SyncStatus = Node & {
  readonly __typename?: 'SyncStatus';
  /** When a round last ended without a problem. Null if none has. */
  readonly lastSucceededAt?: Maybe<Scalars['DateTime']['output']>;
  /** The permission to grant, in GitHub's words, if lacking it is the problem. */
  readonly missingPermission?: Maybe<Scalars['String']['output']>;
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** Work that is still queued, such as repos that wait for their dependencies. */
  readonly pendingCount: Scalars['Int']['output'];
  /** Why the latest round failed, and what to do. Null after a success. Never holds a secret. */
  readonly problem?: Maybe<Scalars['String']['output']>;
  /** Such as `repos of acme`, `teams of acme`, `owners of acme`, `dependencies of acme` or `health`. */
  readonly source: Scalars['String']['output'];
  /** What the latest whole round skipped or guessed, such as owners that name no known team. The first 100. */
  readonly warnings: ReadonlyArray<Scalars['String']['output']>;
};

/** A group of people who own repos. */
export type Team = Node & {
  readonly __typename?: 'Team';
  /** The alerts of the repos that the team owns now. */
  readonly alerts: AlertPage;
  /** Null if the team has none. */
  readonly description?: Maybe<Scalars['String']['output']>;
  /** The findings in the team's repos. Worst first, then by repo name. Without gone repos. */
  readonly findings: FindingPage;
  /** GitHub's numeric id. Null for a team that only the catalog has. */
  readonly githubId?: Maybe<Scalars['Long']['output']>;
  /** The worst state in serviceHealth. Null if that is empty. */
  readonly healthState?: Maybe<ServiceState>;
  /** Given by the catalog. */
  readonly id: Scalars['Long']['output'];
  /** In the order in which they were saved. */
  readonly members: ReadonlyArray<TeamMember>;
  /** The name to show. */
  readonly name: Scalars['String']['output'];
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** The repos that the team owns, newest first, without those that are gone. */
  readonly repos: GitHubRepoPage;
  /** The latest event of each service and host, where that event names this team's slug, or a former one that no other team has taken. */
  readonly serviceHealth: ServiceEventPage;
  /** The team's short name. Unique, ignoring letter case. */
  readonly slug: Scalars['String']['output'];
  /** Starts at 1, and grows by one with each save and whenever a patch or sync changes the team or its repos. */
  readonly version: Scalars['Int']['output'];
};


/** A group of people who own repos. */
export type TeamAlertsArgs = {
  filter?: InputMaybe<AlertFilter>;
  orderBy?: InputMaybe<AlertOrder>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** A group of people who own repos. */
export type TeamFindingsArgs = {
  filter?: InputMaybe<FindingFilter>;
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** A group of people who own repos. */
export type TeamReposArgs = {
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};


/** A group of people who own repos. */
export type TeamServiceHealthArgs = {
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
};

/** One change to the teams. */
export type TeamChange = {
  readonly __typename?: 'TeamChange';
  /** The team's id. Null for RESET. */
  readonly id?: Maybe<Scalars['Long']['output']>;
  /** What happened. */
  readonly kind: ChangeKind;
  /** For SAVED: the team as it is now, or null if it has been erased since. Else null. */
  readonly team?: Maybe<Team>;
};

/** A team to save. */
export type TeamInput = {
  /** Up to 10,000 characters. Left out, it is cleared. */
  readonly description?: InputMaybe<Scalars['String']['input']>;
  /** The team to overwrite, which must exist. Left out, a new team is created. */
  readonly id?: InputMaybe<Scalars['Long']['input']>;
  /** Replaces the members. Left out, they stay. Up to 1,000. */
  readonly members?: InputMaybe<ReadonlyArray<TeamMemberInput>>;
  /** Not blank, up to 255 characters. */
  readonly name: Scalars['String']['input'];
  /** Replaces the owned repos. Left out, they stay. Up to 10,000, all of them in the catalog. */
  readonly repoIds?: InputMaybe<ReadonlyArray<Scalars['Long']['input']>>;
  /** Up to 100 letters, digits, dots, hyphens and underscores. One that is taken is a CONFLICT. */
  readonly slug: Scalars['String']['input'];
  /** The version that was read. If the team has changed since, the save is a CONFLICT. */
  readonly version?: InputMaybe<Scalars['Int']['input']>;
};

/** A person in one team. Someone in two teams is two members. */
export type TeamMember = Node & {
  readonly __typename?: 'TeamMember';
  /** False where GitHub gave no address, and `email` is its no-reply one. */
  readonly canBeEmailed: Scalars['Boolean']['output'];
  /** Unique within the team, ignoring letter case. */
  readonly email: Scalars['String']['output'];
  /** Null if none was given. */
  readonly githubLogin?: Maybe<Scalars['String']['output']>;
  /** Stays the same across saves for as long as the email does. */
  readonly id: Scalars['Long']['output'];
  /** The name to show. */
  readonly name: Scalars['String']['output'];
  /** For a client's cache, and for `Query.node`. */
  readonly nodeId: Scalars['ID']['output'];
  /** Null if none was given. */
  readonly office?: Maybe<Address>;
  /** The team that this member belongs to. */
  readonly team: Team;
};

/** A member of the team being saved. */
export type TeamMemberInput = {
  /** An address that no other member of this team has. */
  readonly email: Scalars['String']['input'];
  /** Up to 255 characters. */
  readonly githubLogin?: InputMaybe<Scalars['String']['input']>;
  /** Not blank, up to 255 characters. */
  readonly name: Scalars['String']['input'];
  /** Null if the member has no office. */
  readonly office?: InputMaybe<AddressInput>;
};

/** One numbered page of members. */
export type TeamMemberPage = {
  readonly __typename?: 'TeamMemberPage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<TeamMember>;
  /** The exact number of members on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** One numbered page of teams. */
export type TeamPage = {
  readonly __typename?: 'TeamPage';
  /** Empty past the last page. */
  readonly items: ReadonlyArray<Team>;
  /** The exact number of teams on all pages. */
  readonly totalCount: Scalars['Int']['output'];
};

/** Left out, a field stays; null clears it. Patches without a version never conflict with each other. */
export type TeamPatch = {
  /** Added last. One whose email is in the team updates that member, whose other fields stay if left out. */
  readonly addMembers?: InputMaybe<ReadonlyArray<TeamMemberInput>>;
  /** Repos in the catalog. One that sync has linked to the team becomes the API's link, and so stays. */
  readonly addRepoIds?: InputMaybe<ReadonlyArray<Scalars['Long']['input']>>;
  /** Up to 10,000 characters. */
  readonly description?: InputMaybe<Scalars['String']['input']>;
  /** As in TeamInput. It cannot be cleared. */
  readonly name?: InputMaybe<Scalars['String']['input']>;
  /** One that is not in the team is passed over. Sync restores a member that GitHub still lists. */
  readonly removeMemberIds?: InputMaybe<ReadonlyArray<Scalars['Long']['input']>>;
  /** One that the team does not own is passed over. Sync restores a link that GitHub still gives. */
  readonly removeRepoIds?: InputMaybe<ReadonlyArray<Scalars['Long']['input']>>;
  /** As in TeamInput. It cannot be cleared. */
  readonly slug?: InputMaybe<Scalars['String']['input']>;
};

/** How sure a finding is. */
export type Verdict =
  /** A record lists the version, or has a range that holds it. */
  | 'AFFECTED'
  /** The version is missing, is itself a range, or cannot be read; or the record does not say which versions it means. */
  | 'UNKNOWN';

/** The caller, as its token tells. */
export type Viewer = {
  readonly __typename?: 'Viewer';
  /** Whether it may see private repos, teams, dependencies, advisories and services. */
  readonly canRead: Scalars['Boolean']['output'];
  /** Whether it may run mutations. */
  readonly canWrite: Scalars['Boolean']['output'];
  /** From the JWT. Null without one, or if it names no address or calls it unverified. */
  readonly email?: Maybe<Scalars['String']['output']>;
  /** The teams with a member of that email, or of the GitHub login in the JWT, by slug. Empty without the right to read. */
  readonly teams: ReadonlyArray<Team>;
};



export type ResolverTypeWrapper<T> = Promise<T> | T;


export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;



/** Mapping of union types */
export type ResolversUnionTypes<_RefType extends Record<string, unknown>> = {
  ServiceStatus:
    | ( ServiceDown )
    | ( ServiceUp )
    | ( ServiceWarning )
  ;
};

/** Mapping of interface types */
export type ResolversInterfaceTypes<_RefType extends Record<string, unknown>> = {
  Node:
    | ( AdvisoryModel )
    | ( AlertModel )
    | ( DependencySnapshotModel )
    | ( RepoViewModel )
    | ( ManifestModel )
    | ( PackageModel )
    | ( ServiceModel )
    | ( EventViewModel )
    | ( InstanceHealthModel )
    | ( SyncStatusModel )
    | ( TeamViewModel )
    | ( MemberViewModel )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  Address: ResolverTypeWrapper<Address>;
  AddressInput: AddressInput;
  Advisory: ResolverTypeWrapper<AdvisoryModel>;
  AdvisoryKind: AdvisoryKind;
  AdvisoryPage: ResolverTypeWrapper<AdvisoryPageModel>;
  Alert: ResolverTypeWrapper<AlertModel>;
  AlertEvent: ResolverTypeWrapper<AlertEventModel>;
  AlertEventKind: AlertEventKind;
  AlertFacets: ResolverTypeWrapper<AlertFacetsModel>;
  AlertFilter: AlertFilter;
  AlertOrder: AlertOrder;
  AlertPage: ResolverTypeWrapper<AlertPageModel>;
  AlertState: AlertState;
  BlindSpot: ResolverTypeWrapper<BlindSpot>;
  BlindSpotKind: BlindSpotKind;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  ChangeKind: ChangeKind;
  CloseReason: CloseReason;
  Coverage: Coverage;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  Dependency: ResolverTypeWrapper<ListedDependencyModel>;
  DependencyInput: DependencyInput;
  DependencyPage: ResolverTypeWrapper<DependencyPageModel>;
  DependencyScope: DependencyScope;
  DependencySnapshot: ResolverTypeWrapper<DependencySnapshotModel>;
  DependencySnapshotInput: DependencySnapshotInput;
  EcosystemCoverage: ResolverTypeWrapper<EcosystemCoverage>;
  Exposure: ResolverTypeWrapper<ExposureModel>;
  ExposureFilter: ExposureFilter;
  ExposurePage: ResolverTypeWrapper<ExposurePageModel>;
  FacetCount: ResolverTypeWrapper<FacetCount>;
  Finding: ResolverTypeWrapper<FindingModel>;
  FindingFilter: FindingFilter;
  FindingPage: ResolverTypeWrapper<FindingPageModel>;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  GitHubRepo: ResolverTypeWrapper<RepoViewModel>;
  GitHubRepoChange: ResolverTypeWrapper<RepoChangeModel>;
  GitHubRepoConnection: ResolverTypeWrapper<RepoConnectionModel>;
  GitHubRepoEdge: ResolverTypeWrapper<Omit<GitHubRepoEdge, 'node'> & { node: ResolversTypes['GitHubRepo'] }>;
  GitHubRepoFacets: ResolverTypeWrapper<RepoFacetsModel>;
  GitHubRepoFilter: GitHubRepoFilter;
  GitHubRepoInput: GitHubRepoInput;
  GitHubRepoOrder: GitHubRepoOrder;
  GitHubRepoPage: ResolverTypeWrapper<RepoPageModel>;
  GitHubRepoPatch: GitHubRepoPatch;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  Long: ResolverTypeWrapper<Scalars['Long']['output']>;
  Manifest: ResolverTypeWrapper<ManifestModel>;
  ManifestInput: ManifestInput;
  ManifestSource: ManifestSource;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Node: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['Node']>;
  Ownership: ResolverTypeWrapper<OwnershipModel>;
  OwnershipSource: OwnershipSource;
  Package: ResolverTypeWrapper<PackageModel>;
  PackageFilter: PackageFilter;
  PackagePage: ResolverTypeWrapper<PackagePageModel>;
  PackageRef: ResolverTypeWrapper<PackageRef>;
  PackageUsage: ResolverTypeWrapper<PackageUsageModel>;
  PackageUsagePage: ResolverTypeWrapper<PackageUsagePageModel>;
  PackageVersion: ResolverTypeWrapper<PackageVersion>;
  PageInfo: ResolverTypeWrapper<PageInfoModel>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Service: ResolverTypeWrapper<ServiceModel>;
  ServiceDown: ResolverTypeWrapper<ServiceDown>;
  ServiceEvent: ResolverTypeWrapper<EventViewModel>;
  ServiceEventConnection: ResolverTypeWrapper<ServiceEventConnectionModel>;
  ServiceEventEdge: ResolverTypeWrapper<Omit<ServiceEventEdge, 'node'> & { node: ResolversTypes['ServiceEvent'] }>;
  ServiceEventFilter: ServiceEventFilter;
  ServiceEventInput: ServiceEventInput;
  ServiceEventPage: ResolverTypeWrapper<ServiceEventPageModel>;
  ServiceFilter: ServiceFilter;
  ServiceInstance: ResolverTypeWrapper<InstanceHealthModel>;
  ServiceInstancePage: ResolverTypeWrapper<InstancePageModel>;
  ServicePage: ResolverTypeWrapper<ServicePageModel>;
  ServiceState: ServiceState;
  ServiceStatus: ResolverTypeWrapper<ResolversUnionTypes<ResolversTypes>['ServiceStatus']>;
  ServiceStatusInput: ServiceStatusInput;
  ServiceUp: ResolverTypeWrapper<ServiceUp>;
  ServiceUpInput: ServiceUpInput;
  ServiceWarning: ResolverTypeWrapper<ServiceWarning>;
  ServiceWarningInput: ServiceWarningInput;
  Severity: Severity;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Subscription: ResolverTypeWrapper<Record<PropertyKey, never>>;
  SyncStatus: ResolverTypeWrapper<SyncStatusModel>;
  Team: ResolverTypeWrapper<TeamViewModel>;
  TeamChange: ResolverTypeWrapper<TeamChangeModel>;
  TeamInput: TeamInput;
  TeamMember: ResolverTypeWrapper<MemberViewModel>;
  TeamMemberInput: TeamMemberInput;
  TeamMemberPage: ResolverTypeWrapper<TeamMemberPageModel>;
  TeamPage: ResolverTypeWrapper<TeamPageModel>;
  TeamPatch: TeamPatch;
  Verdict: Verdict;
  Viewer: ResolverTypeWrapper<ViewerModel>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  Address: Address;
  AddressInput: AddressInput;
  Advisory: AdvisoryModel;
  AdvisoryPage: AdvisoryPageModel;
  Alert: AlertModel;
  AlertEvent: AlertEventModel;
  AlertFacets: AlertFacetsModel;
  AlertFilter: AlertFilter;
  AlertPage: AlertPageModel;
  BlindSpot: BlindSpot;
  Boolean: Scalars['Boolean']['output'];
  DateTime: Scalars['DateTime']['output'];
  Dependency: ListedDependencyModel;
  DependencyInput: DependencyInput;
  DependencyPage: DependencyPageModel;
  DependencySnapshot: DependencySnapshotModel;
  DependencySnapshotInput: DependencySnapshotInput;
  EcosystemCoverage: EcosystemCoverage;
  Exposure: ExposureModel;
  ExposureFilter: ExposureFilter;
  ExposurePage: ExposurePageModel;
  FacetCount: FacetCount;
  Finding: FindingModel;
  FindingFilter: FindingFilter;
  FindingPage: FindingPageModel;
  Float: Scalars['Float']['output'];
  GitHubRepo: RepoViewModel;
  GitHubRepoChange: RepoChangeModel;
  GitHubRepoConnection: RepoConnectionModel;
  GitHubRepoEdge: Omit<GitHubRepoEdge, 'node'> & { node: ResolversParentTypes['GitHubRepo'] };
  GitHubRepoFacets: RepoFacetsModel;
  GitHubRepoFilter: GitHubRepoFilter;
  GitHubRepoInput: GitHubRepoInput;
  GitHubRepoPage: RepoPageModel;
  GitHubRepoPatch: GitHubRepoPatch;
  ID: Scalars['ID']['output'];
  Int: Scalars['Int']['output'];
  Long: Scalars['Long']['output'];
  Manifest: ManifestModel;
  ManifestInput: ManifestInput;
  Mutation: Record<PropertyKey, never>;
  Node: ResolversInterfaceTypes<ResolversParentTypes>['Node'];
  Ownership: OwnershipModel;
  Package: PackageModel;
  PackageFilter: PackageFilter;
  PackagePage: PackagePageModel;
  PackageRef: PackageRef;
  PackageUsage: PackageUsageModel;
  PackageUsagePage: PackageUsagePageModel;
  PackageVersion: PackageVersion;
  PageInfo: PageInfoModel;
  Query: Record<PropertyKey, never>;
  Service: ServiceModel;
  ServiceDown: ServiceDown;
  ServiceEvent: EventViewModel;
  ServiceEventConnection: ServiceEventConnectionModel;
  ServiceEventEdge: Omit<ServiceEventEdge, 'node'> & { node: ResolversParentTypes['ServiceEvent'] };
  ServiceEventFilter: ServiceEventFilter;
  ServiceEventInput: ServiceEventInput;
  ServiceEventPage: ServiceEventPageModel;
  ServiceFilter: ServiceFilter;
  ServiceInstance: InstanceHealthModel;
  ServiceInstancePage: InstancePageModel;
  ServicePage: ServicePageModel;
  ServiceStatus: ResolversUnionTypes<ResolversParentTypes>['ServiceStatus'];
  ServiceStatusInput: ServiceStatusInput;
  ServiceUp: ServiceUp;
  ServiceUpInput: ServiceUpInput;
  ServiceWarning: ServiceWarning;
  ServiceWarningInput: ServiceWarningInput;
  String: Scalars['String']['output'];
  Subscription: Record<PropertyKey, never>;
  SyncStatus: SyncStatusModel;
  Team: TeamViewModel;
  TeamChange: TeamChangeModel;
  TeamInput: TeamInput;
  TeamMember: MemberViewModel;
  TeamMemberInput: TeamMemberInput;
  TeamMemberPage: TeamMemberPageModel;
  TeamPage: TeamPageModel;
  TeamPatch: TeamPatch;
  Viewer: ViewerModel;
};

export type AddressResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Address'] = ResolversParentTypes['Address']> = {
  city?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  country?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  state?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  street?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type AdvisoryResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Advisory'] = ResolversParentTypes['Advisory']> = {
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  ids?: Resolver<ReadonlyArray<ResolversTypes['String']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['AdvisoryKind'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  publishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  repoCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  score?: Resolver<Maybe<ResolversTypes['Float']>, ParentType, ContextType>;
  severity?: Resolver<ResolversTypes['Severity'], ParentType, ContextType>;
  summary?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type AdvisoryPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['AdvisoryPage'] = ResolversParentTypes['AdvisoryPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['Advisory']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type AlertResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Alert'] = ResolversParentTypes['Alert']> = {
  advisory?: Resolver<Maybe<ResolversTypes['Advisory']>, ParentType, ContextType>;
  advisoryId?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  closeReason?: Resolver<Maybe<ResolversTypes['CloseReason']>, ParentType, ContextType>;
  closedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  ecosystem?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  events?: Resolver<ReadonlyArray<ResolversTypes['AlertEvent']>, ParentType, ContextType, RequireFields<AlertEventsArgs, 'first'>>;
  findings?: Resolver<ReadonlyArray<ResolversTypes['Finding']>, ParentType, ContextType>;
  fixedIn?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['Long'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  openedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  packageName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  repo?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType>;
  scope?: Resolver<Maybe<ResolversTypes['DependencyScope']>, ParentType, ContextType>;
  severity?: Resolver<ResolversTypes['Severity'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['AlertState'], ParentType, ContextType>;
  verdict?: Resolver<ResolversTypes['Verdict'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type AlertEventResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['AlertEvent'] = ResolversParentTypes['AlertEvent']> = {
  alert?: Resolver<ResolversTypes['Alert'], ParentType, ContextType>;
  commitSha?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['Long'], ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['AlertEventKind'], ParentType, ContextType>;
  occurredAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
};

export type AlertFacetsResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['AlertFacets'] = ResolversParentTypes['AlertFacets']> = {
  ecosystems?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  severities?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  states?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  teams?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
};

export type AlertPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['AlertPage'] = ResolversParentTypes['AlertPage']> = {
  facets?: Resolver<ResolversTypes['AlertFacets'], ParentType, ContextType>;
  items?: Resolver<ReadonlyArray<ResolversTypes['Alert']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type BlindSpotResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['BlindSpot'] = ResolversParentTypes['BlindSpot']> = {
  ecosystem?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['BlindSpotKind'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  path?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type DependencyResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Dependency'] = ResolversParentTypes['Dependency']> = {
  ecosystem?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  isDirect?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  license?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  paths?: Resolver<ReadonlyArray<ReadonlyArray<ResolversTypes['PackageRef']>>, ParentType, ContextType, RequireFields<DependencyPathsArgs, 'limit'>>;
  scope?: Resolver<Maybe<ResolversTypes['DependencyScope']>, ParentType, ContextType>;
  sourcePath?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type DependencyPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['DependencyPage'] = ResolversParentTypes['DependencyPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['Dependency']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DependencySnapshotResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['DependencySnapshot'] = ResolversParentTypes['DependencySnapshot']> = {
  commitSha?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  manifests?: Resolver<ReadonlyArray<ResolversTypes['Manifest']>, ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  repo?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType>;
  scannedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type EcosystemCoverageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['EcosystemCoverage'] = ResolversParentTypes['EcosystemCoverage']> = {
  coverage?: Resolver<ResolversTypes['Coverage'], ParentType, ContextType>;
  ecosystem?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  repoCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ExposureResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Exposure'] = ResolversParentTypes['Exposure']> = {
  ecosystem?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  package?: Resolver<ResolversTypes['PackageRef'], ParentType, ContextType>;
  repo?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType>;
  since?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  until?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
};

export type ExposurePageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ExposurePage'] = ResolversParentTypes['ExposurePage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['Exposure']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type FacetCountResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['FacetCount'] = ResolversParentTypes['FacetCount']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type FindingResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Finding'] = ResolversParentTypes['Finding']> = {
  advisory?: Resolver<ResolversTypes['Advisory'], ParentType, ContextType>;
  alert?: Resolver<ResolversTypes['Alert'], ParentType, ContextType>;
  dependency?: Resolver<ResolversTypes['Dependency'], ParentType, ContextType>;
  fixedIn?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  manifestPath?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  repo?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType>;
  verdict?: Resolver<ResolversTypes['Verdict'], ParentType, ContextType>;
};

export type FindingPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['FindingPage'] = ResolversParentTypes['FindingPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['Finding']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type GitHubRepoResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepo'] = ResolversParentTypes['GitHubRepo']> = {
  alerts?: Resolver<ResolversTypes['AlertPage'], ParentType, ContextType, RequireFields<GitHubRepoAlertsArgs, 'orderBy' | 'pageNumber' | 'pageSize'>>;
  blindSpots?: Resolver<ReadonlyArray<ResolversTypes['BlindSpot']>, ParentType, ContextType>;
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  defaultBranch?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  dependencySnapshot?: Resolver<Maybe<ResolversTypes['DependencySnapshot']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  findings?: Resolver<ResolversTypes['FindingPage'], ParentType, ContextType, RequireFields<GitHubRepoFindingsArgs, 'pageNumber' | 'pageSize'>>;
  forksCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  fullName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  goneAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  healthState?: Resolver<Maybe<ResolversTypes['ServiceState']>, ParentType, ContextType>;
  historySince?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  homepage?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['Long'], ParentType, ContextType>;
  isArchived?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isFork?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isPrivate?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  language?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  license?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  openIssuesCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  owner?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  ownerships?: Resolver<ReadonlyArray<ResolversTypes['Ownership']>, ParentType, ContextType>;
  pushedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  serviceHealth?: Resolver<ResolversTypes['ServiceEventPage'], ParentType, ContextType, RequireFields<GitHubRepoServiceHealthArgs, 'pageNumber' | 'pageSize'>>;
  stargazersCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  teams?: Resolver<ReadonlyArray<ResolversTypes['Team']>, ParentType, ContextType>;
  topics?: Resolver<ReadonlyArray<ResolversTypes['String']>, ParentType, ContextType>;
  uncoveredEcosystems?: Resolver<ReadonlyArray<ResolversTypes['String']>, ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type GitHubRepoChangeResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepoChange'] = ResolversParentTypes['GitHubRepoChange']> = {
  id?: Resolver<Maybe<ResolversTypes['Long']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['ChangeKind'], ParentType, ContextType>;
  repo?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType>;
};

export type GitHubRepoConnectionResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepoConnection'] = ResolversParentTypes['GitHubRepoConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['GitHubRepoEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<ResolversTypes['GitHubRepo']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type GitHubRepoEdgeResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepoEdge'] = ResolversParentTypes['GitHubRepoEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType>;
};

export type GitHubRepoFacetsResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepoFacets'] = ResolversParentTypes['GitHubRepoFacets']> = {
  languages?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  licenses?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  owners?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  teams?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
  topics?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
};

export type GitHubRepoPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepoPage'] = ResolversParentTypes['GitHubRepoPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['GitHubRepo']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export interface LongScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Long'], any> {
  name: 'Long';
}

export type ManifestResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Manifest'] = ResolversParentTypes['Manifest']> = {
  commitSha?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  dependencies?: Resolver<ResolversTypes['DependencyPage'], ParentType, ContextType, RequireFields<ManifestDependenciesArgs, 'pageNumber' | 'pageSize'>>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  path?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  readAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  source?: Resolver<ResolversTypes['ManifestSource'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type MutationResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  deleteGitHubRepo?: Resolver<Maybe<ResolversTypes['Long']>, ParentType, ContextType, RequireFields<MutationDeleteGitHubRepoArgs, 'id'>>;
  deleteTeam?: Resolver<Maybe<ResolversTypes['Long']>, ParentType, ContextType, RequireFields<MutationDeleteTeamArgs, 'id'>>;
  forgetSyncSource?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<MutationForgetSyncSourceArgs, 'source'>>;
  recordServiceEvent?: Resolver<ResolversTypes['ServiceEvent'], ParentType, ContextType, RequireFields<MutationRecordServiceEventArgs, 'input'>>;
  recordServiceEvents?: Resolver<ReadonlyArray<ResolversTypes['ServiceEvent']>, ParentType, ContextType, RequireFields<MutationRecordServiceEventsArgs, 'inputs'>>;
  retireService?: Resolver<ResolversTypes['Int'], ParentType, ContextType, RequireFields<MutationRetireServiceArgs, 'serviceName'>>;
  saveDependencySnapshot?: Resolver<ResolversTypes['DependencySnapshot'], ParentType, ContextType, RequireFields<MutationSaveDependencySnapshotArgs, 'input'>>;
  saveGitHubRepo?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType, RequireFields<MutationSaveGitHubRepoArgs, 'input'>>;
  saveGitHubRepos?: Resolver<ReadonlyArray<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<MutationSaveGitHubReposArgs, 'inputs'>>;
  saveTeam?: Resolver<ResolversTypes['Team'], ParentType, ContextType, RequireFields<MutationSaveTeamArgs, 'input'>>;
  updateGitHubRepo?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<MutationUpdateGitHubRepoArgs, 'id' | 'patch'>>;
  updateTeam?: Resolver<Maybe<ResolversTypes['Team']>, ParentType, ContextType, RequireFields<MutationUpdateTeamArgs, 'id' | 'patch'>>;
};

export type NodeResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Node'] = ResolversParentTypes['Node']> = {
  __resolveType: TypeResolveFn<'Advisory' | 'Alert' | 'DependencySnapshot' | 'GitHubRepo' | 'Manifest' | 'Package' | 'Service' | 'ServiceEvent' | 'ServiceInstance' | 'SyncStatus' | 'Team' | 'TeamMember', ParentType, ContextType>;
};

export type OwnershipResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Ownership'] = ResolversParentTypes['Ownership']> = {
  source?: Resolver<ResolversTypes['OwnershipSource'], ParentType, ContextType>;
  team?: Resolver<ResolversTypes['Team'], ParentType, ContextType>;
};

export type PackageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Package'] = ResolversParentTypes['Package']> = {
  ecosystem?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  repoCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  versionCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  versions?: Resolver<ReadonlyArray<ResolversTypes['PackageVersion']>, ParentType, ContextType, RequireFields<PackageVersionsArgs, 'limit'>>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type PackagePageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['PackagePage'] = ResolversParentTypes['PackagePage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['Package']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type PackageRefResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['PackageRef'] = ResolversParentTypes['PackageRef']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PackageUsageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['PackageUsage'] = ResolversParentTypes['PackageUsage']> = {
  dependency?: Resolver<ResolversTypes['Dependency'], ParentType, ContextType>;
  manifestPath?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  repo?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType>;
};

export type PackageUsagePageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['PackageUsagePage'] = ResolversParentTypes['PackageUsagePage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['PackageUsage']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type PackageVersionResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['PackageVersion'] = ResolversParentTypes['PackageVersion']> = {
  repoCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type QueryResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  advisories?: Resolver<ResolversTypes['AdvisoryPage'], ParentType, ContextType, RequireFields<QueryAdvisoriesArgs, 'pageNumber' | 'pageSize'>>;
  advisory?: Resolver<Maybe<ResolversTypes['Advisory']>, ParentType, ContextType, RequireFields<QueryAdvisoryArgs, 'id'>>;
  advisoryCoverage?: Resolver<ReadonlyArray<ResolversTypes['EcosystemCoverage']>, ParentType, ContextType>;
  alert?: Resolver<Maybe<ResolversTypes['Alert']>, ParentType, ContextType, RequireFields<QueryAlertArgs, 'id'>>;
  alerts?: Resolver<ResolversTypes['AlertPage'], ParentType, ContextType, RequireFields<QueryAlertsArgs, 'orderBy' | 'pageNumber' | 'pageSize'>>;
  exposures?: Resolver<ResolversTypes['ExposurePage'], ParentType, ContextType, RequireFields<QueryExposuresArgs, 'filter' | 'pageNumber' | 'pageSize'>>;
  findings?: Resolver<ResolversTypes['FindingPage'], ParentType, ContextType, RequireFields<QueryFindingsArgs, 'pageNumber' | 'pageSize'>>;
  githubRepo?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<QueryGithubRepoArgs, 'id'>>;
  githubRepoByName?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<QueryGithubRepoByNameArgs, 'fullName'>>;
  githubRepoConnection?: Resolver<ResolversTypes['GitHubRepoConnection'], ParentType, ContextType, Partial<QueryGithubRepoConnectionArgs>>;
  githubRepoFacets?: Resolver<ResolversTypes['GitHubRepoFacets'], ParentType, ContextType, RequireFields<QueryGithubRepoFacetsArgs, 'limit'>>;
  githubRepos?: Resolver<ResolversTypes['GitHubRepoPage'], ParentType, ContextType, RequireFields<QueryGithubReposArgs, 'pageNumber' | 'pageSize'>>;
  node?: Resolver<Maybe<ResolversTypes['Node']>, ParentType, ContextType, RequireFields<QueryNodeArgs, 'nodeId'>>;
  package?: Resolver<Maybe<ResolversTypes['Package']>, ParentType, ContextType, RequireFields<QueryPackageArgs, 'ecosystem' | 'name'>>;
  packageUsages?: Resolver<ResolversTypes['PackageUsagePage'], ParentType, ContextType, RequireFields<QueryPackageUsagesArgs, 'package' | 'pageNumber' | 'pageSize'>>;
  packages?: Resolver<ResolversTypes['PackagePage'], ParentType, ContextType, RequireFields<QueryPackagesArgs, 'pageNumber' | 'pageSize'>>;
  service?: Resolver<Maybe<ResolversTypes['Service']>, ParentType, ContextType, RequireFields<QueryServiceArgs, 'name'>>;
  serviceEvent?: Resolver<Maybe<ResolversTypes['ServiceEvent']>, ParentType, ContextType, RequireFields<QueryServiceEventArgs, 'id'>>;
  serviceEvents?: Resolver<ResolversTypes['ServiceEventConnection'], ParentType, ContextType, RequireFields<QueryServiceEventsArgs, 'first'>>;
  serviceHealth?: Resolver<ResolversTypes['ServiceEventPage'], ParentType, ContextType, RequireFields<QueryServiceHealthArgs, 'pageNumber' | 'pageSize'>>;
  services?: Resolver<ResolversTypes['ServicePage'], ParentType, ContextType, RequireFields<QueryServicesArgs, 'pageNumber' | 'pageSize'>>;
  syncStatus?: Resolver<ReadonlyArray<ResolversTypes['SyncStatus']>, ParentType, ContextType>;
  team?: Resolver<Maybe<ResolversTypes['Team']>, ParentType, ContextType, RequireFields<QueryTeamArgs, 'slug'>>;
  teamMembers?: Resolver<ResolversTypes['TeamMemberPage'], ParentType, ContextType, RequireFields<QueryTeamMembersArgs, 'pageNumber' | 'pageSize'>>;
  teams?: Resolver<ResolversTypes['TeamPage'], ParentType, ContextType, RequireFields<QueryTeamsArgs, 'pageNumber' | 'pageSize'>>;
  viewer?: Resolver<ResolversTypes['Viewer'], ParentType, ContextType>;
};

export type ServiceResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Service'] = ResolversParentTypes['Service']> = {
  instances?: Resolver<ResolversTypes['ServiceInstancePage'], ParentType, ContextType, RequireFields<ServiceInstancesArgs, 'pageNumber' | 'pageSize'>>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['ServiceState'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ServiceDownResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceDown'] = ResolversParentTypes['ServiceDown']> = {
  state?: Resolver<ResolversTypes['ServiceState'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ServiceEventResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceEvent'] = ResolversParentTypes['ServiceEvent']> = {
  hostName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  instance?: Resolver<Maybe<ResolversTypes['ServiceInstance']>, ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  owningTeamName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  receivedTimestamp?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  repo?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType>;
  serviceName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['ServiceState'], ParentType, ContextType>;
  status?: Resolver<ResolversTypes['ServiceStatus'], ParentType, ContextType>;
  team?: Resolver<Maybe<ResolversTypes['Team']>, ParentType, ContextType>;
  timestamp?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ServiceEventConnectionResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceEventConnection'] = ResolversParentTypes['ServiceEventConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['ServiceEventEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<ResolversTypes['ServiceEvent']>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
};

export type ServiceEventEdgeResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceEventEdge'] = ResolversParentTypes['ServiceEventEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<ResolversTypes['ServiceEvent'], ParentType, ContextType>;
};

export type ServiceEventPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceEventPage'] = ResolversParentTypes['ServiceEventPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['ServiceEvent']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ServiceInstanceResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceInstance'] = ResolversParentTypes['ServiceInstance']> = {
  history?: Resolver<ReadonlyArray<ResolversTypes['ServiceEvent']>, ParentType, ContextType, RequireFields<ServiceInstanceHistoryArgs, 'first'>>;
  hostName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  latest?: Resolver<ResolversTypes['ServiceEvent'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  service?: Resolver<ResolversTypes['Service'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ServiceInstancePageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceInstancePage'] = ResolversParentTypes['ServiceInstancePage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['ServiceInstance']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ServicePageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServicePage'] = ResolversParentTypes['ServicePage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['Service']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ServiceStatusResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceStatus'] = ResolversParentTypes['ServiceStatus']> = {
  __resolveType: TypeResolveFn<'ServiceDown' | 'ServiceUp' | 'ServiceWarning', ParentType, ContextType>;
};

export type ServiceUpResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceUp'] = ResolversParentTypes['ServiceUp']> = {
  numberOfProcesses?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['ServiceState'], ParentType, ContextType>;
  upTimeSeconds?: Resolver<ResolversTypes['Long'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ServiceWarningResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['ServiceWarning'] = ResolversParentTypes['ServiceWarning']> = {
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  state?: Resolver<ResolversTypes['ServiceState'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type SubscriptionResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  alertChanged?: SubscriptionResolver<ResolversTypes['AlertEvent'], "alertChanged", ParentType, ContextType, Partial<SubscriptionAlertChangedArgs>>;
  githubRepoChanged?: SubscriptionResolver<ResolversTypes['GitHubRepoChange'], "githubRepoChanged", ParentType, ContextType, Partial<SubscriptionGithubRepoChangedArgs>>;
  serviceEventRecorded?: SubscriptionResolver<ResolversTypes['ServiceEvent'], "serviceEventRecorded", ParentType, ContextType, Partial<SubscriptionServiceEventRecordedArgs>>;
  teamChanged?: SubscriptionResolver<ResolversTypes['TeamChange'], "teamChanged", ParentType, ContextType>;
};

export type SyncStatusResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['SyncStatus'] = ResolversParentTypes['SyncStatus']> = {
  lastSucceededAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  missingPermission?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  pendingCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  problem?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  source?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  warnings?: Resolver<ReadonlyArray<ResolversTypes['String']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type TeamResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Team'] = ResolversParentTypes['Team']> = {
  alerts?: Resolver<ResolversTypes['AlertPage'], ParentType, ContextType, RequireFields<TeamAlertsArgs, 'orderBy' | 'pageNumber' | 'pageSize'>>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  findings?: Resolver<ResolversTypes['FindingPage'], ParentType, ContextType, RequireFields<TeamFindingsArgs, 'pageNumber' | 'pageSize'>>;
  githubId?: Resolver<Maybe<ResolversTypes['Long']>, ParentType, ContextType>;
  healthState?: Resolver<Maybe<ResolversTypes['ServiceState']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['Long'], ParentType, ContextType>;
  members?: Resolver<ReadonlyArray<ResolversTypes['TeamMember']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  repos?: Resolver<ResolversTypes['GitHubRepoPage'], ParentType, ContextType, RequireFields<TeamReposArgs, 'pageNumber' | 'pageSize'>>;
  serviceHealth?: Resolver<ResolversTypes['ServiceEventPage'], ParentType, ContextType, RequireFields<TeamServiceHealthArgs, 'pageNumber' | 'pageSize'>>;
  slug?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type TeamChangeResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['TeamChange'] = ResolversParentTypes['TeamChange']> = {
  id?: Resolver<Maybe<ResolversTypes['Long']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['ChangeKind'], ParentType, ContextType>;
  team?: Resolver<Maybe<ResolversTypes['Team']>, ParentType, ContextType>;
};

export type TeamMemberResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['TeamMember'] = ResolversParentTypes['TeamMember']> = {
  canBeEmailed?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  email?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  githubLogin?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['Long'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  nodeId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  office?: Resolver<Maybe<ResolversTypes['Address']>, ParentType, ContextType>;
  team?: Resolver<ResolversTypes['Team'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type TeamMemberPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['TeamMemberPage'] = ResolversParentTypes['TeamMemberPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['TeamMember']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type TeamPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['TeamPage'] = ResolversParentTypes['TeamPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['Team']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ViewerResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Viewer'] = ResolversParentTypes['Viewer']> = {
  canRead?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  canWrite?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  teams?: Resolver<ReadonlyArray<ResolversTypes['Team']>, ParentType, ContextType>;
};

export type Resolvers<ContextType = GraphQLContext> = {
  Address?: AddressResolvers<ContextType>;
  Advisory?: AdvisoryResolvers<ContextType>;
  AdvisoryPage?: AdvisoryPageResolvers<ContextType>;
  Alert?: AlertResolvers<ContextType>;
  AlertEvent?: AlertEventResolvers<ContextType>;
  AlertFacets?: AlertFacetsResolvers<ContextType>;
  AlertPage?: AlertPageResolvers<ContextType>;
  BlindSpot?: BlindSpotResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  Dependency?: DependencyResolvers<ContextType>;
  DependencyPage?: DependencyPageResolvers<ContextType>;
  DependencySnapshot?: DependencySnapshotResolvers<ContextType>;
  EcosystemCoverage?: EcosystemCoverageResolvers<ContextType>;
  Exposure?: ExposureResolvers<ContextType>;
  ExposurePage?: ExposurePageResolvers<ContextType>;
  FacetCount?: FacetCountResolvers<ContextType>;
  Finding?: FindingResolvers<ContextType>;
  FindingPage?: FindingPageResolvers<ContextType>;
  GitHubRepo?: GitHubRepoResolvers<ContextType>;
  GitHubRepoChange?: GitHubRepoChangeResolvers<ContextType>;
  GitHubRepoConnection?: GitHubRepoConnectionResolvers<ContextType>;
  GitHubRepoEdge?: GitHubRepoEdgeResolvers<ContextType>;
  GitHubRepoFacets?: GitHubRepoFacetsResolvers<ContextType>;
  GitHubRepoPage?: GitHubRepoPageResolvers<ContextType>;
  Long?: GraphQLScalarType;
  Manifest?: ManifestResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  Node?: NodeResolvers<ContextType>;
  Ownership?: OwnershipResolvers<ContextType>;
  Package?: PackageResolvers<ContextType>;
  PackagePage?: PackagePageResolvers<ContextType>;
  PackageRef?: PackageRefResolvers<ContextType>;
  PackageUsage?: PackageUsageResolvers<ContextType>;
  PackageUsagePage?: PackageUsagePageResolvers<ContextType>;
  PackageVersion?: PackageVersionResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  Service?: ServiceResolvers<ContextType>;
  ServiceDown?: ServiceDownResolvers<ContextType>;
  ServiceEvent?: ServiceEventResolvers<ContextType>;
  ServiceEventConnection?: ServiceEventConnectionResolvers<ContextType>;
  ServiceEventEdge?: ServiceEventEdgeResolvers<ContextType>;
  ServiceEventPage?: ServiceEventPageResolvers<ContextType>;
  ServiceInstance?: ServiceInstanceResolvers<ContextType>;
  ServiceInstancePage?: ServiceInstancePageResolvers<ContextType>;
  ServicePage?: ServicePageResolvers<ContextType>;
  ServiceStatus?: ServiceStatusResolvers<ContextType>;
  ServiceUp?: ServiceUpResolvers<ContextType>;
  ServiceWarning?: ServiceWarningResolvers<ContextType>;
  Subscription?: SubscriptionResolvers<ContextType>;
  SyncStatus?: SyncStatusResolvers<ContextType>;
  Team?: TeamResolvers<ContextType>;
  TeamChange?: TeamChangeResolvers<ContextType>;
  TeamMember?: TeamMemberResolvers<ContextType>;
  TeamMemberPage?: TeamMemberPageResolvers<ContextType>;
  TeamPage?: TeamPageResolvers<ContextType>;
  Viewer?: ViewerResolvers<ContextType>;
};

