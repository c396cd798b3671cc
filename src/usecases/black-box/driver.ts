import { isDeepStrictEqual } from "node:util";
import type { Point, PointResult } from "../../contract/types.js";
import type { ProblemLimits } from "../../problem/limits.js";
import type { Search } from "../../problem/search.js";
import { InputError } from "../../text/input-error.js";
import { AskTell } from "./ask-tell.js";
import { type BlackBox, type BlackBoxInput, readBlackBox } from "./black-box.js";
import { hasCounts, withCounts } from "./counts.js";
import { hasFailed } from "./objectives.js";

export type BatchEvaluator = (points: Point[]) => Promise<PointResult[]>;

/** Runs surveys and comparisons on a black box in this process. Counts that are not given come from its first results. */
export class BlackBoxDriver {
  box: BlackBox;

  constructor(
    private input: BlackBoxInput,
    private readonly evaluate: BatchEvaluator,
    private readonly limits: ProblemLimits,
  ) {
    this.box = readBlackBox(input, limits);
  }

  /** `start` is called a second time once missing counts are known. */
  async run<Result>(start: (box: BlackBox) => Search<Result>): Promise<Result> {
    let search = new AskTell(this.box, start(this.box));
    try {
      if (!hasCounts(this.input) && !search.ending) {
        const results = await this.evaluate(search.ask());
        const points = search.open;
        this.learnCounts(results);
        search.abandon();
        search = new AskTell(this.box, start(this.box));
        // A first batch seldom depends on the constraints, and these results are paid for.
        if (isDeepStrictEqual(search.ask(), points)) search.tellAll(points, results);
        else search.reopen([]);
      }
      while (!search.ending) {
        const results = await this.evaluate(search.ask());
        search.tellAll(search.open, results);
      }
      return search.ending.result;
    } finally {
      search.abandon();
    }
  }

  private learnCounts(results: readonly PointResult[]): void {
    const { input } = this;
    if (results.every(hasFailed) && input.inequalities === undefined && input.equalities === undefined) {
      throw new InputError(
        `all ${results.length} points of the first batch failed; if that is to be expected, give the counts of inequalities and equalities`,
      );
    }
    this.input = withCounts(input, results);
    this.box = readBlackBox(this.input, this.limits);
  }
}
