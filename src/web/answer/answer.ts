import type { ModelSummary, Recommendation } from "../../contract/types.js";
import type { Question } from "../client/question.js";
import type { Techniques } from "../ui/technique-names.js";

/** Advice, with all that it takes to explain it. */
export interface Answer {
  question: Question;
  advice: Recommendation;
  model: ModelSummary;
  techniques: Techniques;
}
