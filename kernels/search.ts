// The kernels of a run. src/search/kernels.ts declares them.
export { copyRows, makeTrials, roundWhole } from "./variation";
export { prepareProjection, project } from "./projection/project";
export * from "./projection/state";
