import type { Point, SessionRequest } from "../contract/types.js";
import { AskTell } from "../usecases/black-box/ask-tell.js";
import { readBlackBox } from "../usecases/black-box/black-box.js";
import type { Context } from "../usecases/context.js";
import { adviceSearch, refuseTechnique } from "../usecases/recommend/recommend.js";
import { ProgressReporter } from "../usecases/solve/progress.js";
import { Study } from "../usecases/solve/study/study.js";
import type { Caller } from "./caller.js";
import { packPoints, unpackResults } from "./doubles.js";
import type { Start } from "./messages.js";

/** What a session does, with nothing stored. */
export async function searchBlackBox(
  request: SessionRequest,
  { reportsProgress }: Start,
  { limits, model }: Context,
  caller: Caller,
): Promise<object | undefined> {
  if (request.goal !== "solve") {
    refuseTechnique(request);
    const box = readBlackBox(request, limits);
    const search = new AskTell(
      box,
      adviceSearch(box, request, () => model),
    );
    await drive(search, () => search.ask(), caller);
    return search.ending?.result;
  }
  const study = new Study(request, { limits, model: () => model });
  const reporter = new ProgressReporter(({ progress, result }) => caller.onProgress(progress, result));
  reporter.offer(study);
  const ask = (): Point[] => {
    if (reportsProgress) reporter.offer(study);
    return study.ask();
  };
  await drive(study, ask, caller);
  return study.result();
}

/** Goes on until nothing more is asked for, or the caller stops it. */
async function drive(search: AskTell<unknown> | Study, ask: () => Point[], caller: Caller): Promise<void> {
  try {
    for (let points = ask(); points.length > 0; points = ask()) {
      const values = await caller.evaluate(packPoints(points), points.length);
      if (!values) return;
      const results = unpackResults(values, points.length, search.box);
      points.forEach((point, row) => search.tell(point, results[row], row));
    }
  } finally {
    search.abandon();
  }
}
