DROP INDEX "github_repos_by_created";--> statement-breakpoint
CREATE INDEX "github_repos_by_created" ON "github_repos" USING btree ("created_at","id","gone_at","is_private");