import { byId } from "../ui/dom.js";
import { OPTIMIZER_NAMES } from "../ui/glossary.js";
import { chosenSetup, FRONT_OPTIMIZER, frontSetupFor, type Setup, SETUPS } from "./setups.js";

export interface SetupField {
  showHint(): void;
  /** Picks NSGA-II for several objectives, and puts the user's choice back for one. Says whether anything changed. */
  suit(hasSeveralObjectives: boolean): boolean;
}

function hintFor({ optimizer, isStandIn }: Setup): string {
  if (!optimizer)
    return "We assume differential evolution, a genetic algorithm if no variable is a number, or NSGA-II for several objectives.";
  if (optimizer === "scipy-de")
    return "We imitate it without its own constraint rule, early stop or final polish, so SciPy may end feasible where our runs do not.";
  return isStandIn ? `The nearest that we can run is ${OPTIMIZER_NAMES[optimizer]}.` : "";
}

export function startSetupField(form: HTMLFormElement): SetupField {
  const select = byId<HTMLSelectElement>("setup");
  let replaced: Setup | undefined;
  select.append(...SETUPS.map(({ title }) => new Option(title)));
  select.oninput = () => (replaced = undefined);
  return {
    showHint() {
      const hint = hintFor(chosenSetup(form));
      byId("setup-hint").textContent = replaced
        ? `We picked NSGA-II, since the problem has several objectives. ${hint}`
        : hint;
    },
    suit(hasSeveralObjectives) {
      const chosen = chosenSetup(form);
      const isUnsuited = (chosen.optimizer ?? FRONT_OPTIMIZER) !== FRONT_OPTIMIZER;
      const wanted = hasSeveralObjectives ? isUnsuited && frontSetupFor(chosen) : replaced;
      if (!wanted) return false;
      replaced = hasSeveralObjectives ? chosen : undefined;
      select.value = wanted.title;
      return true;
    },
  };
}
