// Written by `npm run learn:feasible-chance`. Do not edit.
export const LEARNT_CURVES = {
  noneSeen: {
    survey: [-0.51, 1.46],
    table: [-0.35, 1.32],
    metrics: [-0.01, 0.86],
  },
  foundBySearch: [2.18, 1.05],
  foundByChance: 0.998,
};
