-- Keeps github_repo_tallies equal to a count of the listed repos, once for each statement.
CREATE FUNCTION tally_github_repos() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  added constant text := 'SELECT *, 1 AS sign FROM new_rows';
  removed constant text := 'SELECT *, -1 AS sign FROM old_rows';
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    DELETE FROM github_repo_tallies;
    RETURN NULL;
  ELSIF TG_OP = 'INSERT' THEN
    IF NOT EXISTS (SELECT FROM new_rows) THEN RETURN NULL; END IF;
  ELSIF TG_OP = 'UPDATE' THEN
    -- Most updates change stars and dates, which no tally depends on.
    IF NOT EXISTS (
      SELECT owner, language, license, topic_keys, is_private, gone_at IS NULL FROM new_rows
      EXCEPT ALL
      SELECT owner, language, license, topic_keys, is_private, gone_at IS NULL FROM old_rows
    ) THEN RETURN NULL; END IF;
  END IF;

  EXECUTE format($sql$
    INSERT INTO github_repo_tallies AS tally (facet, key, label, public_count, private_count)
    SELECT facet, key,
      coalesce(min(label COLLATE "C") FILTER (WHERE sign > 0), min(label COLLATE "C")),
      sum(CASE WHEN is_private THEN 0 ELSE sign END),
      sum(CASE WHEN is_private THEN sign ELSE 0 END)
    FROM (%s) AS repo, LATERAL (
      VALUES ('all', '', ''), ('owners', owner_key, owner::text),
        ('languages', language_key, language::text), ('licenses', license_key, license::text)
      UNION ALL
      SELECT 'topics', topic COLLATE "C", topic FROM unnest(topic_keys) AS topic
    ) AS value (facet, key, label)
    WHERE gone_at IS NULL AND key IS NOT NULL
    GROUP BY facet, key
    ON CONFLICT (facet, key) DO UPDATE SET
      label = CASE WHEN excluded.public_count + excluded.private_count >= 0
        THEN excluded.label ELSE tally.label END,
      public_count = tally.public_count + excluded.public_count,
      private_count = tally.private_count + excluded.private_count
  $sql$, CASE TG_OP
    WHEN 'INSERT' THEN added
    WHEN 'DELETE' THEN removed
    ELSE added || ' UNION ALL ' || removed
  END);

  IF TG_OP <> 'INSERT' THEN
    DELETE FROM github_repo_tallies
    WHERE facet IN ('owners', 'languages', 'licenses', 'topics')
      AND public_count + private_count = 0;
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER tally_after_insert AFTER INSERT ON github_repos
  REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION tally_github_repos();
--> statement-breakpoint
CREATE TRIGGER tally_after_update AFTER UPDATE ON github_repos
  REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION tally_github_repos();
--> statement-breakpoint
CREATE TRIGGER tally_after_delete AFTER DELETE ON github_repos
  REFERENCING OLD TABLE AS old_rows
  FOR EACH STATEMENT EXECUTE FUNCTION tally_github_repos();
--> statement-breakpoint
CREATE TRIGGER tally_after_truncate AFTER TRUNCATE ON github_repos
  FOR EACH STATEMENT EXECUTE FUNCTION tally_github_repos();
