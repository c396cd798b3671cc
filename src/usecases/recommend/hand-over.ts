import type { Recommendation } from "../../contract/types.js";
import { keepingBestPoints } from "../../landscape/best-points.js";
import type { Search } from "../../problem/search.js";
import type { BlackBox } from "../black-box/black-box.js";
import { toUserPoint } from "../input/points.js";
import type { Subject } from "../input/subject.js";

/** Gives a black box's owner the best of the points that they paid for. Advice on formulas is measured without any. */
export function* withBestPoints<Result extends object>(
  survey: Search<Result>,
  { problem, formulas, known }: Subject & Pick<BlackBox, "known">,
): Search<Result & Pick<Recommendation, "bestPoints">> {
  if (formulas) return { ...(yield* survey) };
  const { result, bestPoints } = yield* keepingBestPoints(survey, problem);
  // A survey does not hear that its points were moved to meet the known constraints, perhaps to the same place.
  const evaluated = bestPoints.map((point) => toUserPoint(problem.variables, known?.place(point) ?? point));
  const distinct = new Map(evaluated.map((point) => [JSON.stringify(point), point]));
  return { ...result, bestPoints: [...distinct.values()] };
}
