// What Malan and Moser (2019) report. Rows of six are in the order NCH, DP, WP, FR, eFR, BO.
import type { Subset } from "../../src/advice/paper-selector.js";
import type { MetricName } from "../../src/landscape/metrics.js";
import type { PaperTechniqueId } from "../../src/search/techniques/index.js";
import type { Scope } from "./study.js";

type PerMetric<Value> = Partial<Record<MetricName, Value>>;

export const PUBLISHED_COUNTS: Record<Scope, { cec2010: number; "broken-hill": number }> = {
  All: { cec2010: 72, "broken-hill": 70 },
  NoFeas: { cec2010: 47, "broken-hill": 8 },
  Feas: { cec2010: 25, "broken-hill": 62 },
};

/** Table 1, by our names for its instances. */
export const PUBLISHED_EXAMPLES = {
  "C01-2D": {
    successRate: [0, 1, 0, 1, 1, 0],
    meanObjective: [NaN, -0.365, NaN, -0.362, -0.365, NaN],
    meanViolation: [0.32, 0, 0.179, 0, 0, 0.314],
    rank: [6, 1, 4, 3, 1, 5],
  },
  "C09-20D": {
    successRate: [0, 0, 0.033, 0, 0, 0.967],
    meanObjective: [NaN, NaN, 0, NaN, NaN, 0],
    meanViolation: [8.65, 703.648, 4.187, 0.278, 0.257, 0.037],
    rank: [5, 6, 2, 4, 3, 1],
  },
};

/** Tables 2 and 5. */
export const PUBLISHED_FAILURES: Record<Scope, number[]> = {
  All: [0.68, 0.81, 0.65, 0.64, 0.65, 0.42],
  NoFeas: [0.82, 0.96, 0.56, 0.55, 0.6, 0.56],
  Feas: [0.6, 0.71, 0.7, 0.7, 0.68, 0.32],
};

/** The medians of Figures 2 and 4 that the text states. */
export const PUBLISHED_MEDIAN_RANKS: Record<Scope, Partial<Record<PaperTechniqueId, number>>> = {
  All: { NCH: 6, BO: 2 },
  NoFeas: { FR: 2, eFR: 2 },
  Feas: { BO: 2 },
};

/** The medians of Figure 3 that the text states. */
export const PUBLISHED_METRIC_MEDIANS: PerMetric<number> = {
  fsr: 0.008,
  rfbx: 0.006,
  iz4: 0.0035,
  iz25: 0.14,
};

/** Tables 3 and 4, column by column. */
export const PUBLISHED_CORRELATIONS: Record<Scope, PerMetric<number[]>> = {
  All: {
    fsr: [0.13, 0.41, -0.19, -0.09, -0.04, 0.17],
    rfbx: [0.26, 0.4, -0.1, -0.09, -0.06, 0.1],
    fvc: [0.4, -0.12, 0.31, 0.08, 0.1, -0.1],
    iz4: [0.26, -0.33, 0.21, 0.01, 0.05, 0.13],
    iz25: [0.23, -0.33, 0.32, 0.02, 0.03, -0.15],
  },
  NoFeas: {
    fvc: [0.43, -0.31, 0.02, -0.06, -0.01, 0.35],
    iz4: [0.49, -0.23, 0, -0.1, -0.04, 0.57],
    iz25: [0.4, -0.31, 0.02, -0.06, 0.01, 0.3],
  },
  Feas: {
    fsr: [-0.16, 0.31, -0.19, 0.14, 0.08, -0.11],
    rfbx: [0.14, 0.3, -0.07, 0.13, 0.02, -0.3],
    fvc: [0.51, 0.01, 0.43, 0.09, 0.11, -0.28],
    iz4: [0.36, -0.28, 0.24, -0.06, 0.03, 0.15],
    iz25: [0.37, -0.22, 0.36, -0.08, -0.05, -0.14],
  },
};

/** Tables 6 and 7: the least value, the three quartiles and the greatest. */
export const PUBLISHED_QUARTILES: Record<Subset, PerMetric<number[]>> = {
  NoFeas: {
    fvc: [-0.889, -0.506, -0.12, 0.351, 0.961],
    iz4: [0, 0.004, 0.046, 0.077, 0.173],
    iz25: [0.03, 0.161, 0.229, 0.305, 0.466],
  },
  Feas: {
    fsr: [0, 0.041, 0.267, 0.488, 0.961],
    rfbx: [0, 0.008, 0.014, 0.026, 0.472],
    fvc: [-0.938, -0.686, -0.383, -0.006, 0.889],
    iz4: [0, 0, 0, 0.02, 0.146],
    iz25: [0, 0.006, 0.055, 0.231, 0.437],
  },
};

/** What the paper's trees say, by the ids of ours and in the paper's order. */
export const PUBLISHED_TREES = new Map([
  ["paper-NoFeas-NCH", "NCH succeeds only where FVC is very high (Figure 5a)."],
  ["paper-NoFeas-eFR-vs-FR", "FR ranks higher unless FVC is High (Figure 5b)."],
  ["paper-NoFeas-BO", "BO succeeds where 4_IZ is above 0.068 (Figure 5c)."],
  ["paper-NoFeas-DP", "the tree is a single leaf, which says failure."],
  ["paper-NoFeas-WP", "no tree was found."],
  ["paper-NoFeas-FR", "no tree was found."],
  ["paper-NoFeas-eFR", "no tree was found."],
  ["paper-Feas-BO", "BO fails where RFB× is high (Figure 6a)."],
  ["paper-Feas-NCH-vs-BO", "NCH ranks higher where RFB× is high (Figure 6b)."],
  ["paper-Feas-DP-vs-BO", "DP ranks higher where RFB× is high (Figure 6c)."],
  ["paper-Feas-FR-vs-BO", "FR ranks higher where RFB× is high or FVC is very low (Figure 6d)."],
  ["paper-Feas-WP-vs-BO", "WP ranks higher where FVC is not negative (Figure 6e)."],
  ["paper-Feas-eFR-vs-BO", "eFR ranks higher where RFB× is high or FVC is very low (Figure 6f)."],
]);
