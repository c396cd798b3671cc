// Written by `npm run learn:feasible-chance`. Do not edit.
export const LEARNT_CURVES = {
  noneSeen: {
    survey: [-0.82, 1.35],
    table: [-0.44, 1.23],
    metrics: [-0.25, 0.97],
  },
  foundBySearch: [2.34, 1.56],
  foundByChance: 0.999,
};
