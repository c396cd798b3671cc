/** Evaluated points, in the order visited. Objectives are minimised; undefined points hold Infinity. */
export interface Sample {
  objective: number[];
  violation: number[];
  /** The walk that each point belongs to, if they come from walks. */
  walk?: number[];
}

export function emptyWalks(): Required<Sample> {
  return { objective: [], violation: [], walk: [] };
}

export function addStep(sample: Required<Sample>, walk: number, objective: number, violation: number): void {
  sample.walk.push(walk);
  sample.objective.push(objective);
  sample.violation.push(violation);
}

export function definedPoints({ objective, violation }: Sample): Sample {
  return { objective: objective.filter(Number.isFinite), violation: violation.filter(Number.isFinite) };
}
