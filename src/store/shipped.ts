import { mkdirSync, openSync, readFileSync, readSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Model } from "../advice/model.js";
import { packagePath } from "../paths.js";
import {
  openMeasurements,
  type PackedMeasurement,
  packMeasurements,
  unpackMeasurements,
} from "./measurement-packing.js";
import type { Findings, Measurement } from "./measurements.js";
import { openModel, unpackModel } from "./model-packing.js";
import type { Store } from "./store.js";

const MODEL_FILE = packagePath("training", "results", "model.bin");
const MEASUREMENTS_FILE = packagePath("training", "results", "measurements.bin");

/** Add the outgoing model's id here whenever a release ships another. */
const EARLIER_SHIPPED_MODELS = ["2635694820b7", "21c77b7d18b7", "5c099a2544a1"];

export function readShippedModel(): Uint8Array {
  return readFileSync(MODEL_FILE);
}

let shipped: Model | undefined;

/** Reads only the parts that are used. The file stays open, so that they still fit the header if it is replaced. */
export function openShippedModel(): Model {
  if (shipped) return shipped;
  const file = openSync(MODEL_FILE, "r");
  return (shipped = openModel((start, end) => {
    const bytes = Buffer.alloc(end - start);
    readSync(file, bytes, { position: start });
    return bytes;
  }));
}

export function readShippedMeasurements(): Measurement[] {
  return unpackMeasurements(readFileSync(MEASUREMENTS_FILE));
}

let opened: PackedMeasurement[] | undefined;

/** What was measured on one instance, for a database that has not been filled. */
export function readShippedFindings(fingerprint: string): Findings {
  opened ??= openMeasurements(readFileSync(MEASUREMENTS_FILE));
  return opened.find((packed) => packed.fingerprint === fingerprint)?.unpack() ?? { surveys: [], runs: [] };
}

export function writeShippedResults(model: Uint8Array, measurements: readonly Measurement[]): void {
  mkdirSync(dirname(MODEL_FILE), { recursive: true });
  writeFileSync(MEASUREMENTS_FILE, packMeasurements(measurements));
  // A process that has the old file open keeps it.
  rmSync(MODEL_FILE, { force: true });
  writeFileSync(MODEL_FILE, model);
}

/** Whether the shipped model takes over: the active one came with an earlier release, and nobody has chosen it since. */
export function isSuperseded(activeId: string, storedIds: readonly string[]): boolean {
  return EARLIER_SHIPPED_MODELS.includes(activeId) && !storedIds.includes(openShippedModel().id);
}

/** All that a server needs at its start: where no model is active, the shipped files serve as they are. */
export async function replaceSupersededModel(store: Store): Promise<void> {
  const stored = await store.models.list();
  const active = stored.find((model) => model.active);
  if (
    active &&
    isSuperseded(
      active.id,
      stored.map(({ id }) => id),
    )
  )
    await fillFromShipped(store);
}

/** Adds the shipped model and its measurements to a database that lacks them. A model that its owner trained stays active. */
export async function fillFromShipped({ models, measurements }: Store): Promise<void> {
  const content = readShippedModel();
  const { id } = unpackModel(content);
  const storedIds = (await models.list()).map((model) => model.id);
  const activeId = await models.activeId();
  if (storedIds.includes(id)) return activeId === undefined ? models.activate(id) : undefined;
  for (const measurement of readShippedMeasurements())
    await measurements.saveFindings(await measurements.saveInstance(measurement.instance), measurement);
  // Saved last, so that an interrupted fill is taken up again.
  const takesOver = activeId === undefined || isSuperseded(activeId, storedIds);
  await (takesOver ? models.saveAndActivate(id, content) : models.save(id, content));
}
