CREATE TABLE "github_replies" (
	"url" text PRIMARY KEY NOT NULL,
	"etag" text NOT NULL,
	"next_url" text,
	"body" text NOT NULL
);
