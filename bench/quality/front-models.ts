import { DAS_CMOP, dasCmopDocument } from "../../training/benchmarks/das-cmop.js";
import { MW, mwDocument } from "../../training/benchmarks/mw.js";
import type { ListedModel } from "./models.js";

/** Of DAS-CMOP's sixteen, those that make every aspect hard at once: a little, more, most, and with an equality. */
const DIFFICULTIES = [4, 8, 12, 16];

/** The MW and DAS-CMOP suites at their papers' sizes. Each of the latter's nine problems comes at two difficulties. */
export function frontSuites(): ListedModel[] {
  const listed = (family: string, document: Record<string, unknown>): ListedModel => ({
    file: String(document.name),
    family,
    source: { document },
  });
  return [
    ...Object.keys(MW).map((id) => listed("MW", mwDocument(id))),
    ...Object.keys(DAS_CMOP).flatMap((id, at) =>
      [at % 2, 2 + (at % 2)].map((level) => listed("DAS-CMOP", dasCmopDocument(id, DIFFICULTIES[level]))),
    ),
  ];
}

export function isFromSuite({ source }: ListedModel): boolean {
  return "document" in source;
}

export function withSecondObjectives(models: readonly ListedModel[]): ListedModel[] {
  return models.map((model) => ({ ...model, addsObjective: true }));
}
