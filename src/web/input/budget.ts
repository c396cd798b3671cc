import { counted } from "../ui/format.js";

const MOST_EVALUATIONS = 1e15;
const MULTIPLES: Record<string, number> = { "": 1, k: 1e3, m: 1e6 };
/** Thousands may be set off as in any country, since a count of evaluations has no decimals. */
const GROUPED = /^[1-9]\d{0,2}(?:[,.'’_\s]\d{3})+$/;
const SCALED = /^(\d+(?:\.\d+)?(?:e\+?\d+)?) ?([km]?)$/;

const BUDGET_HELP =
  "The budget changes the advice. Give a number, or population × generations, as in 100 x 200.";

/** Reads `20,000`, `20k`, `2e4`, or population × generations as `100 x 200`. An empty text leaves the default. */
export function parseBudget(text: string): number | undefined {
  if (text.trim() === "") return undefined;
  const factors = text.toLowerCase().split(/[x×*]/);
  const budget = factors.reduce((product, factor) => product * parseCount(factor.trim()), 1);
  if (budget >= 1 && budget <= MOST_EVALUATIONS) return budget;
  throw new Error(
    "Give the evaluations as a whole number from 1 to 1e15, such as 20,000 or 20k, or as population × generations, such as 100 x 200.",
  );
}

function parseCount(text: string): number {
  if (GROUPED.test(text)) return Number(text.replace(/\D/g, ""));
  const [, digits, multiple] = SCALED.exec(text) ?? [];
  // Rounding removes the error of a product such as 1.1 × 1000.
  const count = Number((Number(digits) * MULTIPLES[multiple]).toPrecision(15));
  return Number.isInteger(count) ? count : NaN;
}

export function budgetHint(text: string): string {
  try {
    const budget = parseBudget(text);
    if (budget === undefined)
      return "Left empty, it is 20,000 for each variable, or 500,000 for a genetic algorithm on bits or orders.";
    return /^[\d,]+$/.test(text) ? BUDGET_HELP : `That is ${counted(budget, "evaluation")}.`;
  } catch {
    // It may be half typed. Asking for advice reports the fault.
    return BUDGET_HELP;
  }
}
