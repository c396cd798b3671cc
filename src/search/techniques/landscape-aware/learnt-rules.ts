// Written by `npm run learn:landscape-rules`. Do not edit.
import type { Rules } from "./rules.js";

export const LEARNT_RULES: Rules = {
  reading: "fsr",
  threshold: 0.017,
  atMost: {
    reading: "fvc",
    threshold: -0.604,
    atMost: "neFR",
    above: {
      reading: "iz4",
      threshold: 0.029,
      atMost: {
        reading: "progress",
        threshold: 0.273,
        atMost: "AP",
        above: "eFR",
      },
      above: {
        reading: "iz25",
        threshold: 0.229,
        atMost: "neFR",
        above: "AP",
      },
    },
  },
  above: {
    reading: "generationsLeft",
    threshold: 9.75,
    atMost: "BO",
    above: "AP",
  },
};
