import type { Instant } from '../../../domain/shared/instant.ts';
import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { PageInfo as PageInfoModel } from '../../../domain/shared/connection.ts';
import type { RepoChange as RepoChangeModel } from '../../../domain/catalog/repo-change.ts';
import type { RepoConnection as RepoConnectionModel, RepoPage as RepoPageModel } from '../../../domain/catalog/repo-repository.ts';
import type { RepoFacets as RepoFacetsModel } from '../../../domain/catalog/repo-facets.ts';
import type { Repo as RepoModel } from '../../../domain/catalog/repo.ts';
import type { GraphQLContext } from '../context.ts';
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

/** What happened to a repo. */
export type ChangeKind =
  /** It was erased. */
  | 'DELETED'
  /** Much has changed at once, or changes were missed: fetch again. Has no id. */
  | 'RESET'
  /** It was added or changed, which includes being marked as gone. */
  | 'SAVED';

/** How many repos have one value. Values that differ only in letter case count as one. */
export type FacetCount = {
  readonly __typename?: 'FacetCount';
  /** Exact, and at least 1. */
  readonly count: Scalars['Int']['output'];
  /** One of the value's spellings. */
  readonly value: Scalars['String']['output'];
};

/** A GitHub repository. */
export type GitHubRepo = {
  readonly __typename?: 'GitHubRepo';
  /** When the repo was created on GitHub. */
  readonly createdAt: Scalars['DateTime']['output'];
  /** Null if no source has named it. */
  readonly defaultBranch?: Maybe<Scalars['String']['output']>;
  /** Null if the repo has none. */
  readonly description?: Maybe<Scalars['String']['output']>;
  /** How many forks the repo has. */
  readonly forksCount: Scalars['Int']['output'];
  /** As in `owner/name`. Unique among listed repos, ignoring letter case. */
  readonly fullName: Scalars['String']['output'];
  /** When GitHub was found to no longer have it under this name. A later record of it clears this. */
  readonly goneAt?: Maybe<Scalars['DateTime']['output']>;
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
  /** Open issues and pull requests together, as GitHub counts them. */
  readonly openIssuesCount: Scalars['Int']['output'];
  /** The login of the user or organisation that owns the repo on GitHub. */
  readonly owner: Scalars['String']['output'];
  /** The last push to any branch. Null if none is known. */
  readonly pushedAt?: Maybe<Scalars['DateTime']['output']>;
  /** How many users starred the repo. */
  readonly stargazersCount: Scalars['Int']['output'];
  /** In the order in which they were saved. */
  readonly topics: ReadonlyArray<Scalars['String']['output']>;
  /** When GitHub last changed its record of the repo. May precede createdAt. */
  readonly updatedAt: Scalars['DateTime']['output'];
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
  /** For filter.topics, in lower case. */
  readonly topics: ReadonlyArray<FacetCount>;
};

/** Every field that is set must hold. Text ignores letter case. An empty list or blank search sets nothing. */
export type GitHubRepoFilter = {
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
  /** Any of these. */
  readonly owners?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  /** Last pushed to strictly after this. A repo without pushedAt does not match. */
  readonly pushedAfter?: InputMaybe<Scalars['DateTime']['input']>;
  /** Last pushed to strictly before this. A repo without pushedAt does not match. */
  readonly pushedBefore?: InputMaybe<Scalars['DateTime']['input']>;
  /** Every word must occur, whole or as a part, in the full name, the description or a topic. */
  readonly search?: InputMaybe<Scalars['String']['input']>;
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
  /** True unless everyone can see the repo on GitHub. */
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

/** Writes. Each field is one transaction. */
export type Mutation = {
  readonly __typename?: 'Mutation';
  /** Erases the repo with its team links and dependencies. Returns its id, or null if there was none. */
  readonly deleteGitHubRepo?: Maybe<Scalars['Long']['output']>;
  /**
   * Inserts, or updates the repo with this id. An update keeps the stored createdAt and clears goneAt.
   * A full name that another listed repo holds is a CONFLICT.
   */
  readonly saveGitHubRepo: GitHubRepo;
  /** Up to 1,000, all or none. Returned in the order given. */
  readonly saveGitHubRepos: ReadonlyArray<GitHubRepo>;
};


/** Writes. Each field is one transaction. */
export type MutationDeleteGitHubRepoArgs = {
  id: Scalars['Long']['input'];
};


/** Writes. Each field is one transaction. */
export type MutationSaveGitHubRepoArgs = {
  input: GitHubRepoInput;
};


/** Writes. Each field is one transaction. */
export type MutationSaveGitHubReposArgs = {
  inputs: ReadonlyArray<GitHubRepoInput>;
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

/** Live updates, over server-sent events or the graphql-ws protocol. */
export type Subscription = {
  readonly __typename?: 'Subscription';
  /** Fires after each committed change, whichever server or command made it. */
  readonly githubRepoChanged: GitHubRepoChange;
};


/** Live updates, over server-sent events or the graphql-ws protocol. */
export type SubscriptionGithubRepoChangedArgs = {
  id?: InputMaybe<Scalars['Long']['input']>;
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





/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  ChangeKind: ChangeKind;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  FacetCount: ResolverTypeWrapper<FacetCount>;
  GitHubRepo: ResolverTypeWrapper<RepoModel>;
  GitHubRepoChange: ResolverTypeWrapper<RepoChangeModel>;
  GitHubRepoConnection: ResolverTypeWrapper<RepoConnectionModel>;
  GitHubRepoEdge: ResolverTypeWrapper<Omit<GitHubRepoEdge, 'node'> & { node: ResolversTypes['GitHubRepo'] }>;
  GitHubRepoFacets: ResolverTypeWrapper<RepoFacetsModel>;
  GitHubRepoFilter: GitHubRepoFilter;
  GitHubRepoInput: GitHubRepoInput;
  GitHubRepoOrder: GitHubRepoOrder;
  GitHubRepoPage: ResolverTypeWrapper<RepoPageModel>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  Long: ResolverTypeWrapper<Scalars['Long']['output']>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  PageInfo: ResolverTypeWrapper<PageInfoModel>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  Subscription: ResolverTypeWrapper<Record<PropertyKey, never>>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  Boolean: Scalars['Boolean']['output'];
  DateTime: Scalars['DateTime']['output'];
  FacetCount: FacetCount;
  GitHubRepo: RepoModel;
  GitHubRepoChange: RepoChangeModel;
  GitHubRepoConnection: RepoConnectionModel;
  GitHubRepoEdge: Omit<GitHubRepoEdge, 'node'> & { node: ResolversParentTypes['GitHubRepo'] };
  GitHubRepoFacets: RepoFacetsModel;
  GitHubRepoFilter: GitHubRepoFilter;
  GitHubRepoInput: GitHubRepoInput;
  GitHubRepoPage: RepoPageModel;
  Int: Scalars['Int']['output'];
  Long: Scalars['Long']['output'];
  Mutation: Record<PropertyKey, never>;
  PageInfo: PageInfoModel;
  Query: Record<PropertyKey, never>;
  String: Scalars['String']['output'];
  Subscription: Record<PropertyKey, never>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export type FacetCountResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['FacetCount'] = ResolversParentTypes['FacetCount']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type GitHubRepoResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepo'] = ResolversParentTypes['GitHubRepo']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  defaultBranch?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  description?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  forksCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  fullName?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  goneAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  homepage?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  id?: Resolver<ResolversTypes['Long'], ParentType, ContextType>;
  isArchived?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isFork?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  isPrivate?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  language?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  license?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  openIssuesCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  owner?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  pushedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  stargazersCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  topics?: Resolver<ReadonlyArray<ResolversTypes['String']>, ParentType, ContextType>;
  updatedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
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
  topics?: Resolver<ReadonlyArray<ResolversTypes['FacetCount']>, ParentType, ContextType>;
};

export type GitHubRepoPageResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['GitHubRepoPage'] = ResolversParentTypes['GitHubRepoPage']> = {
  items?: Resolver<ReadonlyArray<ResolversTypes['GitHubRepo']>, ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export interface LongScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Long'], any> {
  name: 'Long';
}

export type MutationResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  deleteGitHubRepo?: Resolver<Maybe<ResolversTypes['Long']>, ParentType, ContextType, RequireFields<MutationDeleteGitHubRepoArgs, 'id'>>;
  saveGitHubRepo?: Resolver<ResolversTypes['GitHubRepo'], ParentType, ContextType, RequireFields<MutationSaveGitHubRepoArgs, 'input'>>;
  saveGitHubRepos?: Resolver<ReadonlyArray<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<MutationSaveGitHubReposArgs, 'inputs'>>;
};

export type PageInfoResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type QueryResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  githubRepo?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<QueryGithubRepoArgs, 'id'>>;
  githubRepoByName?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<QueryGithubRepoByNameArgs, 'fullName'>>;
  githubRepoConnection?: Resolver<ResolversTypes['GitHubRepoConnection'], ParentType, ContextType, Partial<QueryGithubRepoConnectionArgs>>;
  githubRepoFacets?: Resolver<ResolversTypes['GitHubRepoFacets'], ParentType, ContextType, RequireFields<QueryGithubRepoFacetsArgs, 'limit'>>;
  githubRepos?: Resolver<ResolversTypes['GitHubRepoPage'], ParentType, ContextType, RequireFields<QueryGithubReposArgs, 'pageNumber' | 'pageSize'>>;
};

export type SubscriptionResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  githubRepoChanged?: SubscriptionResolver<ResolversTypes['GitHubRepoChange'], "githubRepoChanged", ParentType, ContextType, Partial<SubscriptionGithubRepoChangedArgs>>;
};

export type Resolvers<ContextType = GraphQLContext> = {
  DateTime?: GraphQLScalarType;
  FacetCount?: FacetCountResolvers<ContextType>;
  GitHubRepo?: GitHubRepoResolvers<ContextType>;
  GitHubRepoChange?: GitHubRepoChangeResolvers<ContextType>;
  GitHubRepoConnection?: GitHubRepoConnectionResolvers<ContextType>;
  GitHubRepoEdge?: GitHubRepoEdgeResolvers<ContextType>;
  GitHubRepoFacets?: GitHubRepoFacetsResolvers<ContextType>;
  GitHubRepoPage?: GitHubRepoPageResolvers<ContextType>;
  Long?: GraphQLScalarType;
  Mutation?: MutationResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  Subscription?: SubscriptionResolvers<ContextType>;
};

