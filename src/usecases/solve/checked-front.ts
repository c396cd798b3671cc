import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import type { Values } from "../../problem/problem.js";
import type { Batch } from "../../problem/search.js";
import { FrontArchive } from "../../search/front-archive.js";
import { spreadOf } from "../../solver/front/spread.js";
import type { Subject } from "../input/subject.js";

export type FrontPoint = Required<EvaluatedPoint>;

/** The front of the points that a search was told, in the problem as it was written. */
export class CheckedFront {
  private readonly archive: FrontArchive;

  constructor(private readonly subject: Subject) {
    // A black box cannot be asked again for nothing.
    this.archive = new FrontArchive(subject.problem, { keepsBodies: !subject.formulas });
  }

  note(batch: Batch, values: Required<Values>): void {
    this.archive.enter(batch, values);
  }

  /** A spread of at most `most` points. */
  points(most: number): FrontPoint[] {
    const { formulas } = this.subject;
    const checked = spreadOf(this.archive.members(), most).map(
      (member) =>
        formulas?.check(member.point) ?? { ...member, objective: member.objectives[0], violation: 0 },
    );
    return spreadOf(checked.filter(isFeasible), most);
  }
}

function isFeasible(point: EvaluatedPoint): point is FrontPoint {
  return point.violation === 0 && point.objectives !== undefined;
}
