// Measurements as they are shipped: an outline in JSON, then the runs' outcomes in four columns of numbers.
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import type { RunOutcome } from "../search/run.js";
import type { Measurement } from "./measurements.js";
import { decodeColumn, encodeColumn } from "./number-column.js";
import { toJson } from "./packing.js";
import { groupBySeries, runRecord, type Series, seriesOf } from "./run-record.js";

interface Outline extends Omit<Measurement, "runs"> {
  series: (Series & { numbers: number[] })[];
}

const LENGTH_BYTES = 4;
/** The two higher qualities take minutes. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

export function packMeasurements(measurements: readonly Measurement[]): Uint8Array {
  const grouped = measurements.map(({ runs }) => groupBySeries(runs));
  const outlines = measurements.map(({ instance, surveys }, index): Outline => ({
    instance,
    surveys,
    series: grouped[index].map((runs) => ({
      ...seriesOf(runs[0]),
      numbers: runs.map(({ number }) => number),
    })),
  }));
  const runs = grouped.flat(2);
  const columns = (["objective", "violation"] as const).flatMap((measure) => {
    const best = runs.map((run) => run.best[measure]);
    const final = runs.map((run) => run.final[measure]);
    // Most runs end on their best point.
    return [encodeColumn(best), encodeColumn(final, best)];
  });
  return joinSections([
    Buffer.from(toJson(outlines)),
    ...columns.flatMap(({ shared, rest }) => [shared, rest]),
  ]);
}

/** A measurement whose runs are made when it is asked for, since they take far more memory than their numbers. */
export interface PackedMeasurement {
  fingerprint: string;
  unpack(): Measurement;
}

export function unpackMeasurements(bytes: Uint8Array): Measurement[] {
  return openMeasurements(bytes).map(({ unpack }) => unpack());
}

export function openMeasurements(bytes: Uint8Array): PackedMeasurement[] {
  const [outlines, ...sections] = splitSections(bytes);
  const column = (index: number, guesses?: number[]): number[] =>
    decodeColumn({ shared: sections[2 * index], rest: sections[2 * index + 1] }, guesses);
  const [bestObjective, bestViolation] = [column(0), column(2)];
  const [finalObjective, finalViolation] = [column(1, bestObjective), column(3, bestViolation)];
  const outcomeAt = (row: number): RunOutcome => ({
    final: { objective: finalObjective[row], violation: finalViolation[row] },
    best: { objective: bestObjective[row], violation: bestViolation[row] },
  });
  let rows = 0;
  return (JSON.parse(outlines.toString()) as Outline[]).map(({ instance, surveys, series }) => {
    const firstRow = rows;
    for (const { numbers } of series) rows += numbers.length;
    const unpack = (): Measurement => {
      let row = firstRow;
      const runs = series.flatMap((own) =>
        own.numbers.map((number) => runRecord(own, number, outcomeAt(row++))),
      );
      return { instance, surveys, runs };
    };
    return { fingerprint: instance.fingerprint, unpack };
  });
}

/** Each section is compressed on its own, and follows its length. */
function joinSections(sections: readonly Uint8Array[]): Buffer {
  return Buffer.concat(
    sections.flatMap((section) => {
      const compressed = brotliCompressSync(section, BROTLI);
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32BE(compressed.length);
      return [length, compressed];
    }),
  );
}

function splitSections(bytes: Uint8Array): Buffer[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sections: Buffer[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = start + LENGTH_BYTES + view.getUint32(start);
    sections.push(brotliDecompressSync(bytes.subarray(start + LENGTH_BYTES, end)));
    start = end;
  }
  return sections;
}
