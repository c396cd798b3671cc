import { InputError } from "../src/text/input-error.js";
import type { Selection } from "./select-instances.js";

export interface TrainOptions extends Selection {
  /** Ids, `paper` or `all`. */
  optimizers?: string[];
  /** Ids, `paper` or `all`. */
  techniques?: string[];
  runs?: number;
  /** Efforts: evaluations per variable for DE. */
  budget?: number[];
  workers: number;
  /** A Redis URL, to hand the work to `feasibly worker` processes. */
  queue?: string;
  /** A small test of the whole pipeline, whose model is stored but not activated. */
  quick?: boolean;
  /** Leaves out the shipped results, and fits only what was selected. */
  fresh?: boolean;
  /** False to stop once the runs are stored. */
  fit?: boolean;
  /** False to go without the races that evaluate and calibrate trials. */
  trials?: boolean;
  force?: boolean;
  /** Writes the model and its measurements into the package, if the model is activated. */
  ship?: boolean;
}

export interface TrainReporter {
  say(line: string): void;
  /** Begins a stage of the work, and returns what to tell its progress to. */
  stage(label: string): (done: number, total: number) => void;
}

const FULL = { runs: 5, budget: [200, 2000], optimizers: ["all"], techniques: ["all"] };
const QUICK = { ...FULL, runs: 3, limit: 30, optimizers: ["paper"], techniques: ["paper"] };

export type SettledOptions = TrainOptions & typeof FULL;

/** Fills in the defaults, and refuses options that contradict one another before any work is done. */
export function settleOptions(given: TrainOptions): SettledOptions {
  if (given.fit === false && (given.ship || given.force))
    throw new InputError("--no-fit makes no model, so it cannot go with --ship or --force");
  if (given.quick && given.ship)
    throw new InputError("--quick only tests the pipeline, so its model cannot be shipped");
  return { ...(given.quick ? QUICK : FULL), ...given };
}
