CREATE TABLE "package_ecosystem_tallies" (
	"ecosystem" text COLLATE "C" PRIMARY KEY NOT NULL,
	"package_count" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "package_version_tallies" (
	"name_key" text COLLATE "C" NOT NULL,
	"ecosystem" text COLLATE "C" NOT NULL,
	"version" text NOT NULL,
	"repo_count" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "package_tallies" (
	"name_key" text COLLATE "C" NOT NULL,
	"ecosystem" text COLLATE "C" NOT NULL,
	"name" text NOT NULL,
	"repo_count" integer NOT NULL,
	CONSTRAINT "package_tallies_name_key_ecosystem_pk" PRIMARY KEY("name_key","ecosystem")
);
--> statement-breakpoint
CREATE TABLE "tallied_dependencies" (
	"repo_id" bigint PRIMARY KEY NOT NULL,
	"name_keys" text[] NOT NULL,
	"ecosystems" text[] NOT NULL,
	"versions" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "service_states" (
	"name" text COLLATE "C" PRIMARY KEY NOT NULL,
	"state" text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX "package_version_tallies_key" ON "package_version_tallies" USING btree ("name_key","ecosystem",md5("version"));--> statement-breakpoint
CREATE INDEX "package_tallies_by_count" ON "package_tallies" USING btree ((-"repo_count"),"name_key","ecosystem");--> statement-breakpoint
CREATE INDEX "package_tallies_by_text" ON "package_tallies" USING gin ("name_key" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "service_states_by_state" ON "service_states" USING btree ((case "state" when 'DOWN' then 0 when 'WARNING' then 1 else 2 end),"name");--> statement-breakpoint
CREATE INDEX "service_states_by_text" ON "service_states" USING gin ("name" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "service_events_by_instance" ON "service_events" USING btree ("service_name","host_name","occurred_at","id");--> statement-breakpoint
CREATE INDEX "service_events_by_repo" ON "service_events" USING btree ("repo_id","occurred_at","id") WHERE "service_events"."repo_id" is not null;--> statement-breakpoint
CREATE INDEX "latest_service_events_by_state" ON "latest_service_events" USING btree (("status" ->> 'state'),"repo_id");--> statement-breakpoint
CREATE INDEX "team_members_by_login" ON "team_members" USING btree (lower("github_login" collate "C"));--> statement-breakpoint
-- Makes the package tallies hold what these repos use now, if they are listed, by applying the
-- difference to what was tallied of them before. Callers take turns, and keep their turn until they
-- commit, so each sees all that the others have counted. The lock's key is the table's own id.
CREATE FUNCTION tally_packages(repo_ids bigint[]) RETURNS void LANGUAGE plpgsql
SET plan_cache_mode = force_custom_plan SET enable_seqscan = off SET jit = off AS $$
DECLARE
  unused_packages tid[];
  unused_versions tid[];
BEGIN
  PERFORM pg_advisory_xact_lock('package_tallies'::regclass::oid::int, 0);
  IF NOT EXISTS (SELECT FROM manifests WHERE repo_id = ANY(repo_ids))
    AND NOT EXISTS (SELECT FROM tallied_dependencies WHERE repo_id = ANY(repo_ids))
  THEN RETURN; END IF;

  WITH used AS (
    SELECT repo_id, dependency.name_key, ecosystem COLLATE "C" AS ecosystem,
      coalesce(version, '') COLLATE "C" AS version, min(dependency.name COLLATE "C") AS name
    FROM manifests
      JOIN github_repos ON github_repos.id = repo_id AND gone_at IS NULL
      JOIN dependencies AS dependency ON manifest_id = manifests.id
    WHERE repo_id = ANY(repo_ids)
    GROUP BY 1, 2, 3, 4
  ), use AS (
    SELECT *, 1 AS sign FROM used
    UNION ALL
    SELECT repo_id, name_key, ecosystem, version, name_key, -1
    FROM tallied_dependencies, unnest(name_keys, ecosystems, versions) AS tallied (name_key, ecosystem, version)
    WHERE repo_id = ANY(repo_ids)
  ), package AS (
    INSERT INTO package_tallies AS tally (name_key, ecosystem, name, repo_count)
    SELECT name_key, ecosystem, min(name), sum(sign)
    FROM (SELECT name_key, ecosystem, min(name) AS name, sign FROM use GROUP BY repo_id, 1, 2, 4) AS by_repo
    GROUP BY 1, 2 HAVING sum(sign) <> 0
    ON CONFLICT (name_key, ecosystem) DO UPDATE SET repo_count = tally.repo_count + excluded.repo_count
    RETURNING ctid, ecosystem, (xmax = 0)::int - (repo_count = 0)::int AS growth, repo_count
  ), package_count AS (
    -- A row's xmax is 0 if it was inserted, and not updated.
    INSERT INTO package_ecosystem_tallies AS tally (ecosystem, package_count)
    SELECT ecosystem, sum(growth) FROM package GROUP BY 1 HAVING sum(growth) <> 0
    ON CONFLICT (ecosystem) DO UPDATE SET package_count = tally.package_count + excluded.package_count
  ), package_version AS (
    INSERT INTO package_version_tallies AS tally (name_key, ecosystem, version, repo_count)
    SELECT name_key, ecosystem, version, sum(sign) FROM use
    GROUP BY 1, 2, 3 HAVING sum(sign) <> 0
    ON CONFLICT (name_key, ecosystem, md5(version)) DO UPDATE SET repo_count = tally.repo_count + excluded.repo_count
    RETURNING ctid, repo_count
  ), forgotten AS (
    DELETE FROM tallied_dependencies
    WHERE repo_id = ANY(ARRAY(SELECT unnest(repo_ids) EXCEPT SELECT repo_id FROM used))
  ), remembered AS (
    INSERT INTO tallied_dependencies (repo_id, name_keys, ecosystems, versions)
    SELECT repo_id, array_agg(name_key), array_agg(ecosystem), array_agg(version) FROM used GROUP BY 1
    ON CONFLICT (repo_id) DO UPDATE SET
      name_keys = excluded.name_keys, ecosystems = excluded.ecosystems, versions = excluded.versions
  )
  SELECT ARRAY(SELECT ctid FROM package WHERE repo_count = 0),
    ARRAY(SELECT ctid FROM package_version WHERE repo_count = 0)
  INTO unused_packages, unused_versions;

  DELETE FROM package_tallies WHERE ctid = ANY(unused_packages);
  DELETE FROM package_version_tallies WHERE ctid = ANY(unused_versions);
END $$;
--> statement-breakpoint
CREATE FUNCTION tally_packages_of_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    DELETE FROM tallied_dependencies;
    DELETE FROM package_version_tallies;
    DELETE FROM package_ecosystem_tallies;
    DELETE FROM package_tallies;
  ELSIF TG_TABLE_NAME = 'github_repos' THEN
    PERFORM tally_packages(ARRAY[NEW.id]);
  ELSE
    PERFORM tally_packages(ARRAY[coalesce(NEW.repo_id, OLD.repo_id)]);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
-- These two wait for the commit. By then the dependencies are written, and the transaction will
-- take no other lock, so taking turns can neither last long nor deadlock.
CREATE CONSTRAINT TRIGGER tally_packages AFTER INSERT OR UPDATE OR DELETE ON dependency_snapshots
DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION tally_packages_of_row();
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER tally_packages AFTER UPDATE ON github_repos
DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((OLD.gone_at IS NULL) <> (NEW.gone_at IS NULL))
EXECUTE FUNCTION tally_packages_of_row();
--> statement-breakpoint
CREATE TRIGGER clear_package_tallies AFTER TRUNCATE ON dependency_snapshots
FOR EACH STATEMENT EXECUTE FUNCTION tally_packages_of_row();
--> statement-breakpoint
SELECT tally_packages(ARRAY(SELECT repo_id FROM dependency_snapshots));
--> statement-breakpoint
-- Sets the state of these services to the worst among their latest events. Callers take turns, as in
-- tally_packages, and have locked all their events before they do.
CREATE FUNCTION refresh_service_states(names text[]) RETURNS void LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  IF cardinality(names) = 0 THEN RETURN; END IF;
  PERFORM pg_advisory_xact_lock('service_states'::regclass::oid::int, 0);

  WITH worst AS (
    SELECT DISTINCT ON (service_name) service_name, status ->> 'state' AS state
    FROM latest_service_events WHERE service_name = ANY(names)
    ORDER BY service_name, array_position('{DOWN,WARNING,UP}', status ->> 'state')
  ), retired AS (
    DELETE FROM service_states
    WHERE name = ANY(ARRAY(SELECT unnest(names) COLLATE "C" EXCEPT SELECT service_name FROM worst))
  )
  INSERT INTO service_states AS service (name, state) SELECT * FROM worst
  ON CONFLICT (name) DO UPDATE SET state = excluded.state WHERE service.state <> excluded.state;
END $$;
--> statement-breakpoint
-- Most events repeat the state of their instance, and so take no turn.
CREATE FUNCTION refresh_changed_services() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    DELETE FROM service_states;
  ELSIF TG_OP = 'UPDATE' THEN
    PERFORM refresh_service_states(ARRAY(SELECT DISTINCT service_name FROM (
      SELECT service_name, host_name, status ->> 'state' FROM new_rows
      EXCEPT SELECT service_name, host_name, status ->> 'state' FROM old_rows) AS changed));
  ELSE
    PERFORM refresh_service_states(ARRAY(SELECT DISTINCT service_name FROM changed_rows));
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER refresh_services_on_insert AFTER INSERT ON latest_service_events
REFERENCING NEW TABLE AS changed_rows FOR EACH STATEMENT EXECUTE FUNCTION refresh_changed_services();
--> statement-breakpoint
CREATE TRIGGER refresh_services_on_update AFTER UPDATE ON latest_service_events
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION refresh_changed_services();
--> statement-breakpoint
CREATE TRIGGER refresh_services_on_delete AFTER DELETE ON latest_service_events
REFERENCING OLD TABLE AS changed_rows FOR EACH STATEMENT EXECUTE FUNCTION refresh_changed_services();
--> statement-breakpoint
CREATE TRIGGER refresh_services_on_truncate AFTER TRUNCATE ON latest_service_events
FOR EACH STATEMENT EXECUTE FUNCTION refresh_changed_services();
--> statement-breakpoint
SELECT refresh_service_states(ARRAY(SELECT DISTINCT service_name FROM latest_service_events));
