CREATE TABLE "advisories" (
	"key" text COLLATE "C" PRIMARY KEY NOT NULL,
	"id" text NOT NULL,
	"summary" text,
	"severity" text NOT NULL,
	"score" double precision,
	"published_at" timestamp with time zone,
	"url" text NOT NULL,
	"ids" text[] NOT NULL
);
--> statement-breakpoint
CREATE TABLE "advisory_ids" (
	"key" text COLLATE "C" PRIMARY KEY NOT NULL,
	"advisory_key" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE TABLE "advisory_packages" (
	"record_key" text COLLATE "C" NOT NULL,
	"position" integer NOT NULL,
	"ecosystem" text NOT NULL,
	"name" text NOT NULL,
	"name_key" text COLLATE "C" NOT NULL,
	"versions" text[] NOT NULL,
	"ranges" jsonb NOT NULL,
	CONSTRAINT "advisory_packages_record_key_position_pk" PRIMARY KEY("record_key","position")
);
--> statement-breakpoint
CREATE TABLE "advisory_feed_positions" (
	"feed" text COLLATE "C" NOT NULL,
	"ecosystem" text COLLATE "C" NOT NULL,
	"read_through" timestamp with time zone NOT NULL,
	CONSTRAINT "advisory_feed_positions_feed_ecosystem_pk" PRIMARY KEY("feed","ecosystem")
);
--> statement-breakpoint
CREATE TABLE "findings" (
	"manifest_id" bigint NOT NULL,
	"position" integer NOT NULL,
	"advisory_key" text COLLATE "C" NOT NULL,
	"verdict" text NOT NULL,
	"fixed_in" text,
	"repo_id" bigint NOT NULL,
	"manifest_position" integer NOT NULL,
	"severity_rank" smallint NOT NULL,
	CONSTRAINT "findings_manifest_id_position_advisory_key_pk" PRIMARY KEY("manifest_id","position","advisory_key")
);
--> statement-breakpoint
CREATE TABLE "advisory_records" (
	"key" text COLLATE "C" PRIMARY KEY NOT NULL,
	"id" text NOT NULL,
	"summary" text,
	"severity" text NOT NULL,
	"score" double precision,
	"published_at" timestamp with time zone,
	"url" text,
	"aliases" text[] NOT NULL,
	"modified_at" timestamp with time zone NOT NULL,
	"is_withdrawn" boolean NOT NULL,
	"is_malware" boolean NOT NULL
);
--> statement-breakpoint
ALTER TABLE "manifests" ADD COLUMN "ecosystems" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "advisory_ids" ADD CONSTRAINT "advisory_ids_advisory_key_advisories_key_fk" FOREIGN KEY ("advisory_key") REFERENCES "advisories"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "advisory_packages" ADD CONSTRAINT "advisory_packages_record_key_advisory_records_key_fk" FOREIGN KEY ("record_key") REFERENCES "advisory_records"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "findings" ADD CONSTRAINT "findings_manifest_id_manifests_id_fk" FOREIGN KEY ("manifest_id") REFERENCES "manifests"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "findings" ADD CONSTRAINT "findings_advisory_key_advisories_key_fk" FOREIGN KEY ("advisory_key") REFERENCES "advisories"("key") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "advisory_ids_by_advisory" ON "advisory_ids" USING btree ("advisory_key");--> statement-breakpoint
CREATE INDEX "advisory_packages_by_name" ON "advisory_packages" USING btree ("ecosystem","name_key");--> statement-breakpoint
CREATE INDEX "findings_by_repo" ON "findings" USING btree ("repo_id","severity_rank");--> statement-breakpoint
CREATE INDEX "findings_by_advisory" ON "findings" USING btree ("advisory_key","repo_id");--> statement-breakpoint
CREATE INDEX "findings_by_severity" ON "findings" USING btree ("severity_rank" DESC NULLS FIRST,"advisory_key","repo_id");--> statement-breakpoint
UPDATE "manifests" SET "ecosystems" = array(SELECT DISTINCT "ecosystem" FROM "dependencies" WHERE "manifest_id" = "manifests"."id");
