import type { ModelSummary, Recommendation, Schemas } from "../../contract/types.js";
import type { Question } from "../client/question.js";

/** Advice, with all that it takes to explain it. */
export interface Answer {
  question: Question;
  advice: Recommendation;
  model: ModelSummary;
  techniques: Schemas["Technique"][];
}
