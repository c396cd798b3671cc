import type { Neighbour, Rule } from "../contract/types.js";
import type { TechniqueId } from "../search/techniques/index.js";
import type { Warning } from "../text/warning.js";

/** Best first. */
export type Ranking = { technique: TechniqueId; score: number }[];

/** What a selector says about one problem. */
export interface Choice {
  ranking: Ranking;
  summary: string;
  confidence: number;
  /** That a run with the first technique ends feasible. */
  feasibleChance?: number;
  rules: Rule[];
  neighbours: Neighbour[];
  warnings: Warning[];
}
