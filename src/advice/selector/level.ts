import type { OptimizerId } from "../../optimizers/index.js";
import type { Examination } from "../examination.js";
import type { Predictor } from "./predictor.js";
import type { ScoreTree } from "./score-trees.js";

/** What was learnt for one optimiser at one effort, from one kind of evidence. */
export interface Level {
  optimizer: OptimizerId;
  effort: number;
  evidence: Examination["evidence"];
  trees: ScoreTree[];
  /** A `LevelBody` as JSON. It is large, and an answer needs only one, so it is parsed when first used. */
  body: string;
}

export interface LevelBody {
  predictor: Predictor;
  /** The instance and the features of each training row. */
  examples: { id: string; row: number[] }[];
  /** Nearly every training problem has one of another family within this distance. */
  familiarDistance: number;
}

/** The level at the nearest effort. A model that never saw the optimiser falls back on the other's. */
export function findLevel(levels: readonly Level[], { optimizer, effort, evidence }: Examination): Level {
  const remoteness = (level: Level): number =>
    Math.abs(Math.log(level.effort / effort)) + (level.optimizer === optimizer ? 0 : 1000);
  return levels
    .filter((level) => level.evidence === evidence)
    .reduce((best, level) => (remoteness(level) < remoteness(best) ? level : best));
}
