/** A point's minimised objective and its violation; both are Infinity if it is undefined. */
export interface Quality {
  objective: number;
  violation: number;
}

/** 1 if the first pair sorts before the second, else 0: a number, so that callers can count without branching. */
export function precedes(major: number, minor: number, otherMajor: number, otherMinor: number): number {
  return +(major < otherMajor) | (+(major === otherMajor) & +(minor < otherMinor));
}

/** The order in which a user wants points: the least violation first, and then the least objective. */
export function isBetter(objective: number, violation: number, than: Quality): boolean {
  return precedes(violation, objective, than.violation, than.objective) === 1;
}

/** Sorts the better of two points first. */
export function feasibilityFirst(a: Quality, b: Quality): number {
  return +isBetter(b.objective, b.violation, a) - +isBetter(a.objective, a.violation, b);
}
