export const METRIC_NAMES = ["fsr", "rfbx", "fvc", "iz4", "iz25"] as const;
export type MetricName = (typeof METRIC_NAMES)[number];

/** The paper's five metrics. Null where the sample cannot give one. */
export type Metrics = Record<MetricName, number | null>;
