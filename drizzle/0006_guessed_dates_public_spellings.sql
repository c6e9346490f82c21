CREATE TABLE "github_repo_public_spellings" (
	"facet" text NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"label" text COLLATE "C" NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "github_repo_public_spellings_facet_key_label_pk" PRIMARY KEY("facet","key","label")
);
--> statement-breakpoint
ALTER TABLE "github_repos" ADD COLUMN "is_updated_at_guessed" boolean DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX "github_repo_public_spellings_unused" ON "github_repo_public_spellings" USING btree ("facet") WHERE "github_repo_public_spellings"."count" = 0;--> statement-breakpoint
INSERT INTO github_repo_public_spellings (facet, key, label, count)
SELECT facet, key, label, count(*)
FROM github_repos, LATERAL (
  VALUES ('owners', owner_key, owner::text),
    ('languages', language_key, language::text), ('licenses', license_key, license::text)
) AS value (facet, key, label)
WHERE gone_at IS NULL AND NOT is_private AND key IS NOT NULL
GROUP BY facet, key, label;
--> statement-breakpoint
-- Keeps github_repo_tallies and github_repo_public_spellings equal to a count of the listed repos,
-- once for each statement.
CREATE OR REPLACE FUNCTION tally_github_repos() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  added constant text := 'SELECT *, 1 AS sign FROM new_rows';
  removed constant text := 'SELECT *, -1 AS sign FROM old_rows';
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    DELETE FROM github_repo_tallies;
    DELETE FROM github_repo_public_spellings;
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
    WITH change AS (
      SELECT facet, key, label COLLATE "C" AS label, bool_or(sign > 0) AS is_written,
        sum(CASE WHEN is_private THEN 0 ELSE sign END) AS public_count,
        sum(CASE WHEN is_private THEN sign ELSE 0 END) AS private_count
      FROM (%s) AS repo, LATERAL (
        VALUES ('all', '', ''), ('owners', owner_key, owner::text),
          ('languages', language_key, language::text), ('licenses', license_key, license::text)
        UNION ALL
        SELECT 'topics', topic COLLATE "C", topic FROM unnest(topic_keys) AS topic
      ) AS value (facet, key, label)
      WHERE gone_at IS NULL AND key IS NOT NULL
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
    DELETE FROM github_repo_public_spellings WHERE count = 0;
  END IF;
  RETURN NULL;
END $$;
