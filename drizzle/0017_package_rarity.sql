DROP INDEX "package_tallies_by_count";--> statement-breakpoint
ALTER TABLE "package_tallies" ADD COLUMN "rarity" smallint GENERATED ALWAYS AS (-floor(ln(greatest(repo_count, 1)) / ln(2))) STORED NOT NULL;--> statement-breakpoint
CREATE INDEX "package_tallies_by_rarity" ON "package_tallies" USING btree ("rarity");