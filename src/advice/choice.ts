import type { Neighbour, Rule } from "../contract/types.js";
import type { Warning } from "../text/warning.js";
import type { PaperTechniqueId } from "../search/techniques/index.js";

/** What a selector says about one problem. */
export interface Choice {
  /** Best first. */
  ranking: { technique: PaperTechniqueId; score: number }[];
  summary: string;
  confidence: number;
  rules: Rule[];
  neighbours: Neighbour[];
  warnings: Warning[];
}
