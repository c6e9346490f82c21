DROP INDEX "github_repos_by_updated";--> statement-breakpoint
DROP INDEX "github_repos_by_pushed";--> statement-breakpoint
DROP INDEX "github_repos_by_stars";--> statement-breakpoint
DROP INDEX "github_repos_by_forks";--> statement-breakpoint
DROP INDEX "github_repos_by_name";--> statement-breakpoint
CREATE INDEX "github_repos_by_updated" ON "github_repos" USING btree ("updated_at","id","gone_at","is_private");--> statement-breakpoint
CREATE INDEX "github_repos_by_pushed" ON "github_repos" USING btree (coalesce("pushed_at", '-infinity'),"id","gone_at","is_private","pushed_at");--> statement-breakpoint
CREATE INDEX "github_repos_by_stars" ON "github_repos" USING btree ("stargazers_count","id","gone_at","is_private");--> statement-breakpoint
CREATE INDEX "github_repos_by_forks" ON "github_repos" USING btree ("forks_count","id","gone_at","is_private");--> statement-breakpoint
CREATE INDEX "github_repos_by_name" ON "github_repos" USING btree ("full_name_key","id","gone_at","is_private");