import type { Point, SessionRequest, SolveResult } from "../contract/types.js";
import { validate } from "../contract/validate.js";
import { DiskJournal } from "../runtime/journal-file.js";
import { InputError } from "../text/input-error.js";
import { tidyResult } from "../usecases/black-box/results.js";
import type { Context } from "../usecases/context.js";
import { Study } from "../usecases/solve/study/study.js";
import type { Start, Step, StepAnswer } from "./messages.js";

/** The studies that a program drives at its own pace. They last between tasks, until they are closed. */
export class Studies {
  private readonly open = new Map<number, { study: Study; journal?: DiskJournal }>();
  private opened = 0;

  constructor(private readonly context: Context) {}

  begin(request: SessionRequest, { journal: path, journalNote }: Start): StepAnswer {
    const { limits, model } = this.context;
    const journal = path === undefined ? undefined : new DiskJournal(path);
    try {
      const study = new Study(request, {
        limits,
        model: () => model,
        journal,
        journalNote,
        learnsCounts: true,
      });
      this.open.set(++this.opened, { study, journal });
      return answer(this.opened, study, [], study.glimpse());
    } catch (error) {
      journal?.close();
      throw error;
    }
  }

  step({ study: id, points = [], results = [], rejected = [], ask = 0, report, close }: Step): StepAnswer {
    const { study, journal } = this.open.get(id) ?? {};
    if (!study) throw new InputError("this study is closed", { field: "study" });
    if (points.length !== results.length)
      throw new InputError("there must be one for each point", { field: "results" });
    if (!Number.isInteger(ask) || ask < 0) throw new InputError("must be a whole number", { field: "ask" });
    validate("TellRequest", { points: rejected, results: [] });
    const told = validate("TellRequest", { points, results: results.map(tidyResult) });
    told.results.forEach((result, place) => study.tell(points[place], result, place));
    for (const point of rejected) study.reject(point);
    const asked = study.ask(ask);
    const best = report === "result" ? study.result() : report === "best" ? study.glimpse() : undefined;
    if (close) {
      this.open.delete(id);
      study.abandon();
      journal?.close();
    }
    return answer(id, study, asked, best);
  }
}

function answer(id: number, study: Study, points: Point[], best?: SolveResult): StepAnswer {
  return { study: id, points, progress: study.progress, complete: study.isComplete, best };
}
