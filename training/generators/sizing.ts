import type { Random } from "../../src/numeric/random.js";
import { dot } from "../../src/numeric/statistics.js";
import { type Generated, listOf, someOf, unitBetween, variableCount, wholeBetween } from "./generated.js";

/** The lightest structure whose members come from a catalogue of sections, within limits on stress and deflection. */
export function catalogueSizing(random: Random): Generated {
  const [members, sections] = [variableCount(random), wholeBetween(random, 6, 32)];
  const [smallest, range] = [unitBetween(random, -4, 2), random.pick([5, 20, 100])];
  const catalogue = listOf(sections, (section) =>
    Number((smallest * range ** (section / (sections - 1))).toPrecision(3)),
  );
  const planted = listOf(members, () => random.below(sections));
  const area = planted.map((section) => catalogue[section]);
  const [allowed, slack] = [2.5 * unitBetween(random, 0, 8), random.pick([1.05, 1.3, 2])];
  const margin = (): number => random.between(1.001, slack);

  // A member sheds load to a stiffer neighbour, as in a redundant truss, so that sizes cannot be chosen one by one.
  const sharing = random.pick([0, 0.2, 0.6]);
  const force = area.map(
    (own, member) => (allowed * (own + sharing * area[(member + members - 1) % members])) / margin(),
  );
  const stress = `force / (area + ${sharing} * roll(area, 1))`;
  const compliance = area.map((own) => 1 / own);
  const flexibility = listOf(wholeBetween(random, 1, 3), () => area.map((own) => own * random.next() ** 2));
  return {
    document: {
      parameters: {
        force,
        flexibility,
        length: listOf(members, () => random.between(1, 6)),
        sag: flexibility.map((row) => margin() * dot(row, compliance)),
        buckling: area.map((own) => (random.next() < 0.4 ? own ** 2 / margin() : 0)),
      },
      variables: [{ name: "area", values: catalogue, size: members }],
      minimize: `${7.85 * unitBetween(random, -3, 3)} * (length @ area)`,
      constraints: [
        random.pick([`${stress} <= ${allowed}`, `${stress} / ${allowed} <= 1`]),
        "flexibility @ (1 / area) <= sag",
        ...someOf(random, ["buckling / area**2 <= 1"]),
      ],
    },
    feasiblePoint: planted,
  };
}
