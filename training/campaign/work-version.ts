import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { CAPPED_SURVEY_VERSION } from "../../src/landscape/capped-survey.js";
import { FEATURES_VERSION } from "../../src/landscape/features/features.js";
import { PAPER_SURVEY_VERSION } from "../../src/landscape/paper-survey.js";
import { packagePath } from "../../src/paths.js";
import { OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { TECHNIQUE_BY_ID } from "../../src/search/techniques/index.js";

/** The release, and a hash of the versions of all that decides a unit's result. */
export function workVersion(): string {
  const release = (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string })
    .version;
  const parts = [...Object.entries(OPTIMIZERS), ...Object.entries(TECHNIQUE_BY_ID)].map(
    ([id, { version }]) => [id, version],
  );
  const hash = createHash("sha256").update(
    JSON.stringify([parts, PAPER_SURVEY_VERSION, CAPPED_SURVEY_VERSION, FEATURES_VERSION]),
  );
  return `${release}-${hash.digest("hex").slice(0, 8)}`;
}
