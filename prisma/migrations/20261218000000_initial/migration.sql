CREATE TABLE "Instance" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "fingerprint" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "family" TEXT NOT NULL,
    "optimizer" TEXT NOT NULL,
    "variables" INTEGER NOT NULL,
    "constraints" INTEGER NOT NULL,
    "credit" TEXT NOT NULL
);

CREATE TABLE "Survey" (
    "instanceId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "evaluations" INTEGER NOT NULL,
    "features" TEXT NOT NULL,

    PRIMARY KEY ("instanceId", "kind", "version"),
    CONSTRAINT "Survey_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "Run" (
    "instanceId" INTEGER NOT NULL,
    "engine" TEXT NOT NULL,
    "budget" INTEGER NOT NULL,
    "technique" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "finalObjective" REAL,
    "finalViolation" REAL,
    "bestObjective" REAL,
    "bestViolation" REAL,

    PRIMARY KEY ("instanceId", "engine", "budget", "technique", "number"),
    CONSTRAINT "Run_instanceId_fkey" FOREIGN KEY ("instanceId") REFERENCES "Instance" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "Model" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "active" BOOLEAN NOT NULL DEFAULT false,
    "content" BLOB NOT NULL
);

CREATE TABLE "Comparison" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "status" TEXT NOT NULL,
    "request" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    "error" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" DATETIME NOT NULL
);

CREATE TABLE "ComparisonRun" (
    "comparisonId" TEXT NOT NULL,
    "technique" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "result" TEXT NOT NULL,

    PRIMARY KEY ("comparisonId", "technique", "number"),
    CONSTRAINT "ComparisonRun_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "Session" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "request" TEXT NOT NULL,
    "surveyVersion" INTEGER NOT NULL,
    "recommendation" TEXT,
    "expiresAt" DATETIME NOT NULL
);

CREATE TABLE "SessionBatch" (
    "sessionId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "results" TEXT NOT NULL,

    PRIMARY KEY ("sessionId", "number"),
    CONSTRAINT "SessionBatch_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "Instance_fingerprint_key" ON "Instance"("fingerprint");

CREATE INDEX "Comparison_status_idx" ON "Comparison"("status");
