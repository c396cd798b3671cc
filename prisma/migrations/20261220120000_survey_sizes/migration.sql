-- A black box's survey is now smaller unless it has a sampleBudget. These sessions must go on as they began, and 20000
-- is the most that any survey spends.
UPDATE "Session" SET "request" = json_insert("request", '$.sampleBudget', 20000)
WHERE "plan" IS NULL AND "recommendation" IS NULL;
