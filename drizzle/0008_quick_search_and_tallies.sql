CREATE INDEX "github_repos_by_short_name" ON "github_repos" USING btree ("name_key");--> statement-breakpoint
CREATE INDEX "github_repos_by_name_text" ON "github_repos" USING gin ("name_key" gin_trgm_ops);--> statement-breakpoint
CREATE TYPE repo_tally_change AS (
  owner_key text COLLATE "C", owner text, language_key text COLLATE "C", language text,
  license_key text COLLATE "C", license text, topic_keys text[], is_private boolean, sign integer
);
--> statement-breakpoint
-- Keeps github_repo_tallies and github_repo_public_spellings equal to a count of the listed repos,
-- once for each statement. Its plans are kept, since planning takes longer than a save. They may be
-- made while the tables are small, so they must not count on that by scanning them.
CREATE OR REPLACE FUNCTION tally_github_repos() RETURNS trigger LANGUAGE plpgsql
SET plan_cache_mode = force_generic_plan SET enable_seqscan = off SET jit = off AS $$
DECLARE
  changes repo_tally_change[];
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    DELETE FROM github_repo_tallies;
    DELETE FROM github_repo_public_spellings;
    RETURN NULL;
  ELSIF TG_OP = 'UPDATE' THEN
    -- Most updates change stars and dates, which no tally depends on.
    IF NOT EXISTS (
      SELECT owner, language, license, topic_keys, is_private, gone_at IS NULL FROM new_rows
      EXCEPT ALL
      SELECT owner, language, license, topic_keys, is_private, gone_at IS NULL FROM old_rows
    ) THEN RETURN NULL; END IF;
  END IF;

  IF TG_OP <> 'DELETE' THEN
    changes := ARRAY(
      SELECT ROW(owner_key, owner, language_key, language, license_key, license, topic_keys,
        is_private, 1)::repo_tally_change
      FROM new_rows WHERE gone_at IS NULL);
  END IF;
  IF TG_OP <> 'INSERT' THEN
    changes := changes || ARRAY(
      SELECT ROW(owner_key, owner, language_key, language, license_key, license, topic_keys,
        is_private, -1)::repo_tally_change
      FROM old_rows WHERE gone_at IS NULL);
  END IF;
  IF cardinality(changes) = 0 THEN RETURN NULL; END IF;

  WITH change AS (
    SELECT facet, key, label COLLATE "C" AS label, bool_or(sign > 0) AS is_written,
      sum(CASE WHEN is_private THEN 0 ELSE sign END) AS public_count,
      sum(CASE WHEN is_private THEN sign ELSE 0 END) AS private_count
    FROM unnest(changes) AS repo, LATERAL (
      VALUES ('all', '', ''), ('owners', owner_key, owner),
        ('languages', language_key, language), ('licenses', license_key, license)
      UNION ALL
      SELECT 'topics', topic COLLATE "C", topic FROM unnest(topic_keys) AS topic
    ) AS value (facet, key, label)
    WHERE key IS NOT NULL
    GROUP BY 1, 2, 3
  ), spelled AS (
    INSERT INTO github_repo_public_spellings AS spelling (facet, key, label, count)
    SELECT facet, key, label, public_count FROM change
    WHERE facet IN ('owners', 'languages', 'licenses') AND public_count <> 0
    ON CONFLICT (facet, key, label) DO UPDATE SET count = spelling.count + excluded.count
  )
  INSERT INTO github_repo_tallies AS tally (facet, key, label, public_count, private_count)
  SELECT facet, key, coalesce(min(label) FILTER (WHERE is_written), min(label)),
    sum(public_count), sum(private_count)
  FROM change
  GROUP BY facet, key
  ON CONFLICT (facet, key) DO UPDATE SET
    label = CASE WHEN excluded.public_count + excluded.private_count >= 0
      THEN excluded.label ELSE tally.label END,
    public_count = tally.public_count + excluded.public_count,
    private_count = tally.private_count + excluded.private_count;

  IF TG_OP <> 'INSERT' THEN
    DELETE FROM github_repo_tallies
    WHERE facet IN ('owners', 'languages', 'licenses', 'topics')
      AND public_count + private_count = 0;
    DELETE FROM github_repo_public_spellings WHERE count = 0;
  END IF;
  RETURN NULL;
END $$;
