import type { Point, SessionRequest } from "../contract/types.js";
import { withJournal } from "../runtime/journal-file.js";
import { AskTell } from "../usecases/black-box/ask-tell.js";
import { readBlackBox } from "../usecases/black-box/black-box.js";
import type { Context } from "../usecases/context.js";
import { adviceSearch, refuseTechnique } from "../usecases/recommend/recommend.js";
import { ProgressReporter } from "../usecases/solve/progress.js";
import { Study } from "../usecases/solve/study/study.js";
import { InputError } from "../text/input-error.js";
import type { Caller } from "./caller.js";
import { packPoints, unpackResults } from "./doubles.js";
import type { Start } from "./messages.js";

/** What a session does, with nothing stored but a journal. */
export async function searchBlackBox(
  request: SessionRequest,
  { journal: path, reportsProgress }: Start,
  { limits, model }: Context,
  caller: Caller,
): Promise<object | undefined> {
  if (request.goal !== "solve") {
    refuseTechnique(request);
    if (path !== undefined) throw new InputError("applies only to solving", { field: "journal" });
    const box = readBlackBox(request, limits);
    const search = new AskTell(
      box,
      adviceSearch(box, request, () => model),
    );
    await drive(search, () => search.ask(), caller);
    return search.ending?.result;
  }
  return withJournal(path, async (journal) => {
    const study = new Study(request, { limits, model: () => model, journal });
    const reporter = new ProgressReporter(({ progress, result }) => caller.onProgress(progress, result));
    // Values come a frame at a time, and those of an unfinished frame would be lost to the journal.
    const count = journal && (request.batchSize ?? 1);
    reporter.offer(study);
    const ask = (): Point[] => {
      if (reportsProgress) reporter.offer(study);
      return study.ask(count);
    };
    await drive(study, ask, caller);
    return study.result();
  });
}

/** Goes on until nothing more is asked for, or the caller stops it. */
async function drive(search: AskTell<unknown> | Study, ask: () => Point[], caller: Caller): Promise<void> {
  try {
    for (let points = ask(); points.length > 0; points = ask()) {
      const answer = await caller.evaluate(packPoints(points), points.length);
      if (!answer) return;
      const results = unpackResults(answer.values, points.length, search.box);
      const [rejected, unevaluated] = [new Set(answer.rejected), new Set(answer.unevaluated)];
      points.forEach((point, row) => {
        if (unevaluated.has(row)) return;
        if (!rejected.has(row)) search.tell(point, results[row], row);
        else if (search instanceof Study) search.reject(point);
        else search.tell(point, null);
      });
      if (unevaluated.size > 0) return;
    }
  } finally {
    search.abandon();
  }
}
