import { advise } from "../../advice/advise.js";
import type { Model } from "../../advice/model.js";
import type { ComparisonOutcome, Schemas } from "../../contract/types.js";
import { Random } from "../../numeric/random.js";
import { criteriaOf } from "../../problem/objectives.js";
import type { Search } from "../../problem/search.js";
import { THOROUGH_PROOF_WORK } from "../../problem/structure/proof/conflict.js";
import { objectiveSpread } from "../../scoring/spread.js";
import { PAPER_TECHNIQUE_IDS, perTechnique, type TechniqueId } from "../../search/techniques/index.js";
import type { Subject } from "../input/subject.js";
import { Lookout } from "../lookout.js";
import { assess } from "../recommend/recommend.js";
import { currentVersions } from "../versions.js";
import type { ComparisonSettings } from "./settings.js";

/** What is fixed before a comparison's first run. Plain JSON. */
export interface ComparisonPlan
  extends
    ComparisonSettings,
    Pick<ComparisonOutcome, "name" | "maximize" | "criteria" | "advice" | "verdict" | "bounds" | "warnings"> {
  versions: Schemas["Versions"];
  /** The objective's spread, which sets how close a tie is. */
  spread: number;
  /** Of the points that the verdict rests on. */
  leastViolation: number;
}

export interface RunSlot {
  technique: TechniqueId;
  number: number;
}

/** What a plan from a database of format 1 leaves unsaid. */
const FORMAT_1 = {
  techniques: [...PAPER_TECHNIQUE_IDS],
  versions: { optimizer: 1, techniques: perTechnique(PAPER_TECHNIQUE_IDS, () => 1) },
  spread: 1,
  verdict: { status: "unknown", text: "No run has found a feasible point.", conflict: [] },
  leastViolation: Infinity,
};

export function parsePlan(json: string): ComparisonPlan {
  return { ...FORMAT_1, ...JSON.parse(json) } as ComparisonPlan;
}

/** Records the advice before any run, so that the measurement can be held against it. */
export function* planningSearch(
  subject: Subject,
  settings: ComparisonSettings,
  model: Model,
): Search<ComparisonPlan> {
  const { problem, bounds } = subject;
  const { techniques, budget, optimizer, seed } = settings;
  const lookout = new Lookout(subject);
  const { outlook, trials, verdict } = yield* assess(
    subject,
    { techniques, budget, optimizer, seed },
    () => model,
    lookout,
  );
  const { technique, confidence, ranking } = advise(outlook, trials, verdict);
  const spread = yield* lookout.watch(objectiveSpread(problem, new Random(seed, "spread")));
  return {
    name: problem.name,
    ...settings,
    maximize: problem.maximize,
    ...criteriaOf(problem),
    versions: currentVersions(optimizer, techniques),
    spread,
    advice: { technique, confidence, ranking },
    verdict: lookout.verdict(THOROUGH_PROOF_WORK),
    leastViolation: lookout.best.violation,
    bounds,
    warnings: outlook.profile.warnings,
  };
}

/** Round by round, so that partial results cover every technique alike. */
export function runSlots({ runs, techniques }: ComparisonSettings): RunSlot[] {
  return Array.from({ length: runs }).flatMap((_, number) =>
    techniques.map((technique) => ({ technique, number })),
  );
}
