import { expect, it, onTestFinished } from "vitest";
import { OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { TECHNIQUE_BY_ID } from "../../src/search/techniques/index.js";
import { workVersion } from "../../training/campaign/work-version.js";

// tests/recovery shows that a worker with another `workVersion` gets no work.
it.each(Object.entries({ ...TECHNIQUE_BY_ID, ...OPTIMIZERS }))(
  "gives workers another version when that of %s is raised",
  (_, part) => {
    const [before, { version }] = [workVersion(), part];
    onTestFinished(() => void Object.assign(part, { version }));
    Object.assign(part, { version: version + 1 });
    expect(workVersion()).not.toBe(before);
  },
);
