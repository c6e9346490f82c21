import type { Instant } from '../../../domain/shared/instant.ts';
import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { Repo as RepoModel } from '../../../domain/catalog/repo.ts';
import type { RepoPage as RepoPageModel } from '../../../domain/catalog/repo-repository.ts';
import type { GraphQLContext } from '../context.ts';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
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

/** Reads. A look-up that finds nothing returns null. */
export type Query = {
  readonly __typename?: 'Query';
  /** The repo with this id, even if it is gone. Null if there is none. */
  readonly githubRepo?: Maybe<GitHubRepo>;
  /** The repo that holds this name, or null. Ignores letter case. Never returns a repo that is gone. */
  readonly githubRepoByName?: Maybe<GitHubRepo>;
  /** A numbered page of repos, newest first. Ties break by id. */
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
export type QueryGithubReposArgs = {
  pageNumber?: InputMaybe<Scalars['Int']['input']>;
  pageSize?: InputMaybe<Scalars['Int']['input']>;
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
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  GitHubRepo: ResolverTypeWrapper<RepoModel>;
  GitHubRepoInput: GitHubRepoInput;
  GitHubRepoPage: ResolverTypeWrapper<RepoPageModel>;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  Long: ResolverTypeWrapper<Scalars['Long']['output']>;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  Boolean: Scalars['Boolean']['output'];
  DateTime: Scalars['DateTime']['output'];
  GitHubRepo: RepoModel;
  GitHubRepoInput: GitHubRepoInput;
  GitHubRepoPage: RepoPageModel;
  Int: Scalars['Int']['output'];
  Long: Scalars['Long']['output'];
  Mutation: Record<PropertyKey, never>;
  Query: Record<PropertyKey, never>;
  String: Scalars['String']['output'];
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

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

export type QueryResolvers<ContextType = GraphQLContext, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  githubRepo?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<QueryGithubRepoArgs, 'id'>>;
  githubRepoByName?: Resolver<Maybe<ResolversTypes['GitHubRepo']>, ParentType, ContextType, RequireFields<QueryGithubRepoByNameArgs, 'fullName'>>;
  githubRepos?: Resolver<ResolversTypes['GitHubRepoPage'], ParentType, ContextType, RequireFields<QueryGithubReposArgs, 'pageNumber' | 'pageSize'>>;
};

export type Resolvers<ContextType = GraphQLContext> = {
  DateTime?: GraphQLScalarType;
  GitHubRepo?: GitHubRepoResolvers<ContextType>;
  GitHubRepoPage?: GitHubRepoPageResolvers<ContextType>;
  Long?: GraphQLScalarType;
  Mutation?: MutationResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
};

