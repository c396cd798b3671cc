-- Without a rowid the key is stored once instead of twice, which also halves the work of an insert.
CREATE TABLE "new_Run" (
    "instanceId" INTEGER NOT NULL,
    "optimizer" TEXT NOT NULL,
    "optimizerVersion" INTEGER NOT NULL,
    "technique" TEXT NOT NULL,
    "techniqueVersion" INTEGER NOT NULL,
    "budget" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "finalObjective" REAL,
    "finalViolation" REAL,
    "bestObjective" REAL,
    "bestViolation" REAL,

    PRIMARY KEY ("instanceId", "optimizer", "optimizerVersion", "technique", "techniqueVersion", "budget", "number"),
    CONSTRAINT "Run_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance" ("id") ON DELETE CASCADE ON UPDATE CASCADE
) WITHOUT ROWID;

-- An engine that no release wrote becomes an optimiser of that name at version 0, which is never current.
-- "Run"."engine" is qualified because SQLite would take a bare name for a string if another process had migrated first.
WITH "Released" ("label", "optimizer") AS (
    VALUES ('de-1 rand/1/bin NP=100 F=0.5 CR=0.5', 'de'), ('ga-1 NP=100 pool=50 crossover=0.01 mutation=1/n', 'ga')
)
INSERT INTO "new_Run"
SELECT "instanceId", coalesce("Released"."optimizer", "Run"."engine"), "Released"."optimizer" IS NOT NULL,
    "technique", 1, "budget", "number", "finalObjective", "finalViolation", "bestObjective", "bestViolation"
FROM "Run" LEFT JOIN "Released" ON "Released"."label" = "Run"."engine";

DROP TABLE "Run";

ALTER TABLE "new_Run" RENAME TO "Run";
