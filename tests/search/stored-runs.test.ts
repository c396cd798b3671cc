import { expect, it } from "vitest";
import { isCurrentSeries } from "../../src/store/run-record.js";
import { readShippedMeasurements } from "../../src/store/shipped.js";
import { SUITES } from "../../training/benchmarks/suites.js";
import performUnit from "../../training/campaign/work-unit.js";

it("gives the shipped runs bit for bit, so that a change of behaviour cannot keep its version", () => {
  const shipped = new Map(
    readShippedMeasurements().map(({ instance, runs }) => [instance.fingerprint, runs]),
  );
  const instances = [...SUITES["broken-hill"](), ...SUITES.generated()].filter(
    ({ record }, at) => at % 25 === 0 && shipped.has(record.fingerprint),
  );
  expect(instances.length).toBeGreaterThanOrEqual(20);
  for (const { record, definition } of instances) {
    const stored = shipped.get(record.fingerprint)!.filter(isCurrentSeries);
    const least = Math.min(...stored.map(({ budget }) => budget));
    const runs = stored.filter(({ budget, number }) => budget === least && number === 0);
    expect(runs.length).toBeGreaterThanOrEqual(6);
    expect(performUnit({ ...record, definition, surveys: [], runs }).runs, record.name).toEqual(runs);
  }
});
