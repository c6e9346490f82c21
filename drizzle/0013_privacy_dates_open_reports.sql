CREATE TABLE "dependency_open_reports" (
	"repo_id" bigint PRIMARY KEY NOT NULL,
	"pushed_at" timestamp with time zone,
	"requested_at" timestamp with time zone NOT NULL,
	"url" text NOT NULL,
	"poll_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "github_repos" ADD COLUMN "privacy_seen_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "dependency_report_attempts" ADD COLUMN "requested_at" timestamp with time zone DEFAULT 'epoch' NOT NULL;--> statement-breakpoint
ALTER TABLE "dependency_open_reports" ADD CONSTRAINT "dependency_open_reports_repo_id_github_repos_id_fk" FOREIGN KEY ("repo_id") REFERENCES "github_repos"("id") ON DELETE cascade ON UPDATE no action;