-- What PostGraphile needs beyond Repodex's tables: a relation without a foreign key, a page, an upsert.
comment on table latest_service_events is '@foreignKey (repo_id) references github_repos (id)';

-- The generated allGithubRepos is several times slower on a page that has an offset.
create function repo_page(skip integer) returns setof github_repos language sql stable as $$
  select * from github_repos where gone_at is null
  order by created_at desc, id desc limit 20 offset skip
$$;
comment on function repo_page is '@behavior -connection +list';

create function save_repo(
  id bigint, owner text, name text, full_name text, description text, language text,
  stargazers_count integer, forks_count integer, is_private boolean,
  created_at timestamptz, updated_at timestamptz
) returns github_repos language plpgsql volatile as $$
declare
  saved github_repos;
begin
  insert into github_repos as stored (id, owner, name, full_name,
    description, language, stargazers_count, forks_count, is_private, created_at, updated_at,
    full_name_key, name_key, owner_key, language_key, search_text,
    topics, topic_keys, open_issues_count, is_archived, is_fork)
  values (id, owner, name, full_name,
    description, language, stargazers_count, forks_count, is_private, created_at, updated_at,
    lower(full_name), lower(name), lower(owner), lower(language),
    lower(concat(full_name, e'\n', description)), '{}', '{}', 0, false, false)
  on conflict on constraint github_repos_pkey do update set owner = excluded.owner,
    name = excluded.name, full_name = excluded.full_name, description = excluded.description,
    language = excluded.language, stargazers_count = excluded.stargazers_count,
    forks_count = excluded.forks_count, is_private = excluded.is_private,
    updated_at = excluded.updated_at, gone_at = null, full_name_key = excluded.full_name_key,
    name_key = excluded.name_key, owner_key = excluded.owner_key,
    language_key = excluded.language_key,
    search_text = lower(array_to_string(excluded.search_text || stored.topics, e'\n'))
  returning * into saved;
  return saved;
end $$;
