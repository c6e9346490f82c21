ALTER TABLE "latest_service_events" ADD COLUMN "state_rank" smallint GENERATED ALWAYS AS ((case (status ->> 'state') when 'DOWN' then 0 when 'WARNING' then 1 else 2 end)) STORED NOT NULL;--> statement-breakpoint
-- Sets the state of these services to the worst among their latest events. Callers are serialised by
-- the lock, and have locked all their events before they take it.
CREATE OR REPLACE FUNCTION refresh_service_states(names text[]) RETURNS void LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
  IF cardinality(names) = 0 THEN RETURN; END IF;
  PERFORM pg_advisory_xact_lock('service_states'::regclass::oid::int, 0);

  WITH worst AS (
    SELECT DISTINCT ON (service_name) service_name, status ->> 'state' AS state
    FROM latest_service_events WHERE service_name = ANY(names)
    ORDER BY service_name, state_rank
  ), retired AS (
    DELETE FROM service_states
    WHERE name = ANY(ARRAY(SELECT unnest(names) COLLATE "C" EXCEPT SELECT service_name FROM worst))
  )
  INSERT INTO service_states AS service (name, state) SELECT * FROM worst
  ON CONFLICT (name) DO UPDATE SET state = excluded.state WHERE service.state <> excluded.state;
END $$;
