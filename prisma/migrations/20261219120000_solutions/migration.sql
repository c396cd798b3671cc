CREATE TABLE "Solution" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "status" TEXT NOT NULL,
    "request" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    "choice" TEXT,
    "progress" REAL NOT NULL DEFAULT 0,
    "result" TEXT,
    "error" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" DATETIME NOT NULL
);

CREATE INDEX "Solution_status_idx" ON "Solution"("status");

ALTER TABLE "Session" ADD COLUMN "plan" TEXT;
ALTER TABLE "Session" ADD COLUMN "choice" TEXT;
ALTER TABLE "Session" ADD COLUMN "result" TEXT;
