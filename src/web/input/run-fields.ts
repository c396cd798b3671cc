import { byId } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { OPTIMIZER_NAMES } from "../ui/glossary.js";
import { parseBudget } from "./budget.js";
import { chosenSetup, type Setup, SETUPS } from "./setups.js";

const BUDGET_HELP =
  "The budget changes the advice. Give a number, or population × generations, as in 100 x 200.";

function setupHint({ optimizer, isStandIn }: Setup): string {
  if (!optimizer)
    return "We assume differential evolution, or a genetic algorithm if no variable is a number.";
  if (optimizer === "scipy-de")
    return "We imitate it without its own constraint rule, early stop or final polish, so SciPy may end feasible where our runs do not.";
  return isStandIn ? `The nearest that we can run is ${OPTIMIZER_NAMES[optimizer]}.` : "";
}

function budgetHint(text: string): string {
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

/** Sets up the fields for the optimiser and the budget. Returns what brings their hints up to date. */
export function startRunFields(form: HTMLFormElement): () => void {
  byId("setup").append(...SETUPS.map(({ title }) => new Option(title)));
  return () => {
    byId("setup-hint").textContent = setupHint(chosenSetup(form));
    byId("budget-hint").textContent = budgetHint(byId<HTMLInputElement>("budget").value);
  };
}
