ALTER TABLE "watched_service_instances" ADD COLUMN "vanished_at" timestamp with time zone;
--> statement-breakpoint
-- Earlier releases stopped watching an instance that vanished, and left it on the board in WARNING or
-- DOWN. Watch it again, so that a sync run retires it once its service has another. Which monitor had
-- it is not stored, so each gets it. A sync run stamps an event with the very instant that it receives
-- it, which tells its DOWN from one that came through the API.
INSERT INTO watched_service_instances (monitor, service_name, host_name, vanished_at)
SELECT monitors.monitor, latest.service_name, latest.host_name, latest.received_at
FROM latest_service_events AS latest, (SELECT DISTINCT monitor FROM watched_service_instances) AS monitors
WHERE (
    latest.status ->> 'message' = 'Prometheus no longer lists this target'
    OR (latest.status ->> 'state' = 'DOWN' AND latest.occurred_at = latest.received_at)
  )
  AND NOT EXISTS (
    SELECT FROM watched_service_instances AS watched
    WHERE watched.service_name = latest.service_name AND watched.host_name = latest.host_name
  );
