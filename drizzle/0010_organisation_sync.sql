CREATE TABLE "dependency_report_attempts" (
	"repo_id" bigint PRIMARY KEY NOT NULL,
	"pushed_at" timestamp with time zone,
	"outcome" text NOT NULL,
	"retry_at" timestamp with time zone
);
--> statement-breakpoint
CREATE TABLE "watched_service_instances" (
	"monitor" text COLLATE "C" NOT NULL,
	"service_name" text COLLATE "C" NOT NULL,
	"host_name" text COLLATE "C" NOT NULL,
	CONSTRAINT "watched_service_instances_monitor_service_name_host_name_pk" PRIMARY KEY("monitor","service_name","host_name")
);
--> statement-breakpoint
CREATE TABLE "sync_leases" (
	"name" text COLLATE "C" PRIMARY KEY NOT NULL,
	"holder" text NOT NULL,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sync_refreshes" (
	"source" text COLLATE "C" NOT NULL,
	"repo_id" bigint,
	"ticket" uuid PRIMARY KEY NOT NULL,
	CONSTRAINT "sync_refreshes_once" UNIQUE NULLS NOT DISTINCT("source","repo_id")
);
--> statement-breakpoint
CREATE TABLE "sync_sources" (
	"name" text COLLATE "C" PRIMARY KEY NOT NULL,
	"kind" text NOT NULL,
	"owner_key" text COLLATE "C",
	"last_succeeded_at" timestamp with time zone,
	"problem" text,
	"missing_permission" text,
	"warnings" text[] DEFAULT '{}' NOT NULL
);
--> statement-breakpoint
CREATE TABLE "team_former_slugs" (
	"slug_key" text COLLATE "C" PRIMARY KEY NOT NULL,
	"team_id" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "repo_owner_claims" (
	"repo_id" bigint PRIMARY KEY NOT NULL,
	"org_key" text COLLATE "C" NOT NULL,
	"claims" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "team_github_links" (
	"team_id" bigint PRIMARY KEY NOT NULL,
	"github_id" bigint NOT NULL,
	"org_id" bigint NOT NULL,
	"org_key" text COLLATE "C" NOT NULL,
	"github_slug_key" text COLLATE "C" NOT NULL,
	"is_secret" boolean NOT NULL,
	"managed_repo_ids" bigint[] NOT NULL,
	"is_created_by_sync" boolean NOT NULL,
	"synced_slug" text NOT NULL,
	"synced_name" text NOT NULL,
	"synced_description" text,
	CONSTRAINT "team_github_links_github_id_unique" UNIQUE("github_id")
);
--> statement-breakpoint
ALTER TABLE "team_members" ADD COLUMN "github_user_id" bigint;--> statement-breakpoint
ALTER TABLE "team_repos" ADD COLUMN "source" text DEFAULT 'API' NOT NULL;--> statement-breakpoint
ALTER TABLE "dependency_report_attempts" ADD CONSTRAINT "dependency_report_attempts_repo_id_github_repos_id_fk" FOREIGN KEY ("repo_id") REFERENCES "github_repos"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sync_refreshes" ADD CONSTRAINT "sync_refreshes_source_sync_sources_name_fk" FOREIGN KEY ("source") REFERENCES "sync_sources"("name") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "team_former_slugs" ADD CONSTRAINT "team_former_slugs_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "repo_owner_claims" ADD CONSTRAINT "repo_owner_claims_repo_id_github_repos_id_fk" FOREIGN KEY ("repo_id") REFERENCES "github_repos"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "team_github_links" ADD CONSTRAINT "team_github_links_team_id_teams_id_fk" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "team_former_slugs_by_team" ON "team_former_slugs" USING btree ("team_id");--> statement-breakpoint
CREATE INDEX "repo_owner_claims_by_org" ON "repo_owner_claims" USING btree ("org_key");