import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import { spreadOf } from "../front/spread.js";
import { createProposer, type Proposer, type ProposerSetup } from "../model-based/proposer.js";
import { Averaging } from "./averaging.js";
import { type Estimate, estimateOf } from "./estimate.js";
import { Evidence } from "./evidence.js";
import { Opening } from "./opening.js";

export interface NoiseSetup extends ProposerSetup {
  /** Left out, one repeat finds out. */
  noisy?: boolean;
  /** How many points may be pending at once, so that the final repeats begin in time. */
  batchSize?: number;
}

/**
 * Unlike a plain proposer it may propose a point that is told or pending, and must be told every evaluation. Under noise
 * it plans its end by the budget, which counts all that it is told, a history too.
 */
export interface NoiseProposer extends Proposer {
  /** Once noise is known, the estimates that no other dominates, by their first objective: the feasible ones, if there are any. */
  front(): Estimate[] | undefined;
}

/** The model-based search, which gives way to one that averages if the values turn out to be noisy. */
export function withNoiseHandling(setup: NoiseSetup): NoiseProposer {
  const plain = createProposer(setup);
  if (setup.noisy !== false) return new NoiseHandler(setup, plain).asProposer();
  return {
    tell: (evaluated) => plain.tell(evaluated),
    propose: (pending) => plain.propose(pending),
    front: () => undefined,
  };
}

class NoiseHandler {
  private readonly evidence: Evidence;
  private readonly opening: Opening;
  private averaging: Averaging | undefined;

  constructor(
    private readonly setup: NoiseSetup,
    private readonly plain: Proposer,
  ) {
    this.evidence = new Evidence(setup.shape, setup.seed, setup.known);
    this.opening = new Opening(this.evidence, setup.budget, setup.noisy === true);
  }

  asProposer(): NoiseProposer {
    return {
      tell: (evaluated) => this.tell(evaluated),
      propose: (pending) => this.propose(pending)?.slice(),
      front: () => this.front(),
    };
  }

  private tell(evaluated: EvaluatedPoint): void {
    const { evidence, opening, setup } = this;
    const sample = evidence.add(evaluated);
    if (this.averaging) return this.averaging.learn(evaluated.point, sample);
    opening.learn(evaluated, sample);
    if (opening.isOver()) this.averaging = new Averaging(evidence, setup.budget, setup.batchSize ?? 1);
    else this.plain.tell(evaluated);
  }

  private propose(pending: readonly Float64Array[]): Float64Array | undefined {
    const { evidence, opening } = this;
    if (this.averaging) return this.averaging.propose(pending);
    const fresh = pending.filter((point) => !evidence.tallyAt(point));
    const repeats = pending.length - fresh.length;
    return opening.repeat(repeats, false) ?? this.plain.propose(fresh) ?? opening.repeat(repeats, true);
  }

  private front(): Estimate[] | undefined {
    const { evidence, opening } = this;
    if (!opening.isNoisy || !opening.repeated) return undefined;
    const found = this.averaging?.estimates() ?? [];
    const best = evidence.tallyAt((evidence.history.best ?? opening.repeated).point);
    if (found.length === 0) return best && [estimateOf(evidence, best)];
    const feasible = found.filter(({ isFeasible }) => isFeasible);
    return spreadOf(feasible.length > 0 ? feasible : found, Infinity);
  }
}
