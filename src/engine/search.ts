import type { SessionRequest } from "../contract/types.js";
import { AskTell } from "../usecases/black-box/ask-tell.js";
import { type BlackBox, readBlackBox } from "../usecases/black-box/black-box.js";
import type { Context } from "../usecases/context.js";
import { adviceSearch, refuseTechnique } from "../usecases/recommend/recommend.js";
import { planForBlackBox } from "../usecases/solve/plan.js";
import { Solving } from "../usecases/solve/solving.js";
import type { Caller } from "./caller.js";
import { packPoints, unpackResults } from "./doubles.js";

/** What a session does, with nothing stored. */
export async function searchBlackBox(
  request: SessionRequest,
  { limits, model }: Context,
  caller: Caller,
): Promise<object | undefined> {
  const box = readBlackBox(request, limits);
  if (request.goal !== "solve") {
    refuseTechnique(request);
    return drive(
      new AskTell(
        box,
        adviceSearch(box, request, () => model),
      ),
      box,
      caller,
    );
  }
  const solving = new Solving(box, planForBlackBox(box.problem, request, model), { model: () => model });
  // The caller sees every value, so this is all the progress that it needs to be told.
  caller.onProgress(0, solving.glimpse());
  await drive(new AskTell(box, solving.run()), box, caller);
  return solving.result();
}

/** Undefined if the caller stops it. */
async function drive<Result>(
  search: AskTell<Result>,
  box: BlackBox,
  caller: Caller,
): Promise<Result | undefined> {
  try {
    while (!search.ending) {
      const points = search.ask();
      const values = await caller.evaluate(packPoints(points), points.length);
      if (!values) return undefined;
      search.tell(unpackResults(values, points.length, box));
    }
    return search.ending.result;
  } finally {
    search.abandon();
  }
}
