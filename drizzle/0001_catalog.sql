CREATE TABLE "github_repo_tallies" (
	"facet" text NOT NULL,
	"key" text COLLATE "C" NOT NULL,
	"label" text NOT NULL,
	"public_count" integer NOT NULL,
	"private_count" integer NOT NULL,
	CONSTRAINT "github_repo_tallies_facet_key_pk" PRIMARY KEY("facet","key")
);
--> statement-breakpoint
CREATE TABLE "github_repos" (
	"id" bigint PRIMARY KEY NOT NULL,
	"owner" varchar(255) NOT NULL,
	"name" varchar(255) NOT NULL,
	"full_name" varchar(511) NOT NULL,
	"description" varchar(100000),
	"language" varchar(100),
	"stargazers_count" integer NOT NULL,
	"forks_count" integer NOT NULL,
	"is_private" boolean NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"updated_at" timestamp with time zone NOT NULL,
	"topics" text[] NOT NULL,
	"license" varchar(255),
	"homepage" varchar(2048),
	"default_branch" varchar(255),
	"open_issues_count" integer NOT NULL,
	"is_archived" boolean NOT NULL,
	"is_fork" boolean NOT NULL,
	"pushed_at" timestamp with time zone,
	"gone_at" timestamp with time zone,
	"full_name_key" text COLLATE "C" NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"owner_key" text COLLATE "C" NOT NULL,
	"language_key" text COLLATE "C",
	"license_key" text COLLATE "C",
	"topic_keys" text[] NOT NULL,
	"search_text" text NOT NULL,
	CONSTRAINT "github_repos_id_is_positive" CHECK ("github_repos"."id" > 0),
	CONSTRAINT "github_repos_names_are_not_blank" CHECK (btrim("github_repos"."owner") <> '' and btrim("github_repos"."name") <> '' and btrim("github_repos"."full_name") <> ''),
	CONSTRAINT "github_repos_counts_are_not_negative" CHECK (least("github_repos"."stargazers_count", "github_repos"."forks_count", "github_repos"."open_issues_count") >= 0)
);
--> statement-breakpoint
CREATE INDEX "github_repo_tallies_by_count" ON "github_repo_tallies" USING btree ("facet",("public_count" + "private_count") desc,"key");--> statement-breakpoint
CREATE INDEX "github_repo_tallies_by_public_count" ON "github_repo_tallies" USING btree ("facet","public_count" DESC NULLS FIRST,"key");--> statement-breakpoint
CREATE UNIQUE INDEX "github_repos_listed_name" ON "github_repos" USING btree ("full_name_key") WHERE "github_repos"."gone_at" is null;--> statement-breakpoint
CREATE INDEX "github_repos_by_created" ON "github_repos" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "github_repos_by_updated" ON "github_repos" USING btree ("updated_at","id");--> statement-breakpoint
CREATE INDEX "github_repos_by_pushed" ON "github_repos" USING btree (coalesce("pushed_at", '-infinity'),"id");--> statement-breakpoint
CREATE INDEX "github_repos_by_stars" ON "github_repos" USING btree ("stargazers_count","id");--> statement-breakpoint
CREATE INDEX "github_repos_by_forks" ON "github_repos" USING btree ("forks_count","id");--> statement-breakpoint
CREATE INDEX "github_repos_by_name" ON "github_repos" USING btree ("full_name_key","id");--> statement-breakpoint
CREATE INDEX "github_repos_by_owner" ON "github_repos" USING btree ("owner_key","created_at","id");--> statement-breakpoint
CREATE INDEX "github_repos_by_language" ON "github_repos" USING btree ("language_key","created_at","id");--> statement-breakpoint
CREATE INDEX "github_repos_by_license" ON "github_repos" USING btree ("license_key");--> statement-breakpoint
CREATE INDEX "github_repos_by_topic" ON "github_repos" USING gin ("topic_keys");--> statement-breakpoint
CREATE INDEX "github_repos_by_text" ON "github_repos" USING gin ("search_text" gin_trgm_ops);