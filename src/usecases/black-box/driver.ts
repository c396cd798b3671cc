import { isDeepStrictEqual } from "node:util";
import type { Point, PointResult } from "../../contract/types.js";
import type { ProblemLimits } from "../../problem/limits.js";
import type { Search } from "../../problem/search.js";
import { InputError } from "../../text/input-error.js";
import { AskTell } from "./ask-tell.js";
import { type BlackBox, type BlackBoxInput, type ConstraintKind, readBlackBox } from "./black-box.js";
import { givenObjectives, hasFailed } from "./objectives.js";

/** For a caller that may not wait for the whole batch. */
export interface BatchWatch {
  onResult(index: number, result: PointResult): void;
  /** Once it is aborted, no further point need be begun. */
  signal: AbortSignal;
}

export type BatchEvaluator = (points: Point[], watch?: BatchWatch) => Promise<PointResult[]>;

/** Runs searches on a black box in this process. Counts that are not given come from its first results. */
export class BlackBoxDriver {
  box: BlackBox;
  private hasCounts: boolean;

  constructor(
    private readonly input: BlackBoxInput,
    private readonly evaluate: BatchEvaluator,
    private readonly limits: ProblemLimits,
  ) {
    this.box = readBlackBox(input, limits);
    this.hasCounts = [input.objectives, input.inequalities, input.equalities].every(
      (count) => count !== undefined,
    );
  }

  /** `start` is called a second time once missing counts are known. */
  async run<Result>(start: (box: BlackBox) => Search<Result>): Promise<Result> {
    let search = new AskTell(this.box, start(this.box));
    try {
      if (!this.hasCounts && !search.ending) {
        const results = await this.evaluate(search.ask());
        const points = search.ask();
        this.learnCounts(results);
        search.abandon();
        search = new AskTell(this.box, start(this.box));
        // A first batch seldom depends on the constraints, and these results are paid for.
        if (isDeepStrictEqual(search.ask(), points)) search.tell(results);
      }
      while (!search.ending) search.tell(await this.evaluate(search.ask()));
      return search.ending.result;
    } finally {
      search.abandon();
    }
  }

  private learnCounts(results: readonly PointResult[]): void {
    const { input } = this;
    const haveAllFailed = results.every(hasFailed);
    if (haveAllFailed && input.inequalities === undefined && input.equalities === undefined) {
      throw new InputError(
        `all ${results.length} points of the first batch failed; if that is to be expected, give the counts of inequalities and equalities`,
      );
    }
    const longest = (kind: ConstraintKind): number =>
      results.reduce((most, result) => Math.max(most, result?.[kind]?.length ?? 0), 0);
    const { inequalities = longest("inequalities"), equalities = longest("equalities") } = input;
    const { objectives = Math.max(1, ...new Set(results.map((result) => givenObjectives(result).length))) } =
      input;
    this.box = readBlackBox({ ...input, objectives, inequalities, equalities }, this.limits);
    this.hasCounts = true;
  }
}
