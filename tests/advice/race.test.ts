import { describe, expect, it } from "vitest";
import { Allowance } from "../../src/advice/trials/allowance.js";
import { canRace, race } from "../../src/advice/trials/race.js";
import { finalOrder, standings } from "../../src/advice/trials/standings.js";
import { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";

const FIELD: TechniqueId[] = ["AP-repair", "FR-repair", "AP", "eFR", "FR", "BO"];
const ENTRANTS = FIELD.map((technique, at) => ({ technique, prior: 0.8 - 0.1 * at, cost: 1 }));

/** Races techniques whose runs end feasible, with the objective that `reach` gives. */
function raceWith(reach: (technique: TechniqueId) => number, allowance = new Allowance(Infinity, 1000)) {
  const racing = race(ENTRANTS, allowance, 1);
  const asked: string[] = [];
  let step = racing.next();
  while (!step.done) {
    asked.push(...step.value.map(({ technique, number }) => `${technique} ${number}`));
    step = racing.next(step.value.map(({ technique }) => ({ objective: reach(technique), violation: 0 })));
  }
  const order = finalOrder(step.value, 1);
  return { asked, order, chosen: order[0].technique };
}

describe("a race", () => {
  it("overrules the prediction, and stops early when the outcome is plain", () => {
    const { chosen, asked } = raceWith((technique) => (technique === "BO" ? 0 : 1));
    expect(chosen).toBe("BO");
    expect(asked.length).toBeLessThan(2 * FIELD.length);
  });

  it("advises the simplest of the techniques that tie, and does not run them all to the end", () => {
    const { order, asked } = raceWith((technique) => (["FR", "BO"].includes(technique) ? 1 : 0));
    expect(order.slice(0, 2).map(({ technique }) => technique)).toEqual(["eFR", "AP-repair"]);
    expect(order[0].score).toBe(order[1].score);
    expect(asked.length).toBeLessThan(3 * FIELD.length);
  });

  it.each([7, 9, 12])("advises the simplest of those that always tied, although only %i runs fit", (runs) => {
    const { order, chosen } = raceWith(() => 0, new Allowance(runs, Infinity));
    expect(chosen).toBe(
      ["FR", "eFR", "BO", "AP", "FR-repair"].find((id) =>
        order.some((standing) => standing.technique === id && standing.runs.length > 0),
      ),
    );
  });

  it("does not advise, for a mere tie, a technique that usually does worse than the default", () => {
    expect(raceWith((technique) => (["AP-repair", "BO"].includes(technique) ? 0 : 1)).chosen).toBe(
      "AP-repair",
    );
  });

  it("tries the default third, however poor its prediction", () => {
    expect(raceWith(() => 0, new Allowance(5, Infinity)).asked[2]).toBe("FR 0");
  });

  it.each([
    ["keeps the default after one poorer run in five", [0, 0, 1, 0, 0], "FR"],
    [
      "takes the leader over a default that often falls short, and over two lucky runs",
      [0, 1, 1, 0, 1],
      "AP-repair",
    ],
  ])("%s", (_, defaultRuns, chosen) => {
    const reached = { "AP-repair": [0, 0, 0, 0, 0], eFR: [0, 0], FR: defaultRuns, BO: [2] };
    const runs = Object.entries(reached).map(
      ([id, objectives]) =>
        [id as TechniqueId, objectives.map((objective) => ({ objective, violation: 0 }))] as const,
    );
    const entrants = ENTRANTS.filter(({ technique }) => technique in reached);
    expect(finalOrder(standings(entrants, new Map(runs), 1), 1)[0].technique).toBe(chosen);
  });

  it("finds the best of noisy techniques far more often than one run each would", () => {
    const random = new Random("noise");
    const reach = (technique: TechniqueId) => random.normal() - (technique === "AP" ? 1.5 : 0);
    const oneRunEach = () => FIELD.map((id) => [reach(id), id] as const).sort(([a], [b]) => a - b)[0][1];
    const rightShare = (choose: () => TechniqueId) =>
      mean(Array.from({ length: 300 }, () => +(choose() === "AP")));
    expect(rightShare(() => raceWith(reach).chosen)).toBeGreaterThan(rightShare(oneRunEach) + 0.15);
  });

  it.each([2, 3, 7, 12, 25])(
    "keeps to an allowance of %i, in runs or in work, and repeats no run",
    (most) => {
      const random = new Random(most);
      for (const allowance of [new Allowance(most, Infinity), new Allowance(Infinity, most)]) {
        const { asked, order } = raceWith(() => random.next(), allowance);
        expect(asked.length).toBeLessThanOrEqual(most);
        expect(new Set(asked).size).toBe(asked.length);
        expect(asked.slice(0, 2)).toEqual(["AP-repair 0", "FR-repair 0"]);
        expect(order[0].runs.length).toBeGreaterThan(0);
        expect(order.map(({ score }) => score)).toEqual(
          order.map(({ score }) => score).sort((a, b) => b - a),
        );
      }
    },
  );

  it("needs room for two runs, and two techniques", () => {
    expect(canRace(ENTRANTS, new Allowance(1, Infinity))).toBe(false);
    expect(canRace(ENTRANTS.slice(0, 1), new Allowance(9, 9))).toBe(false);
    expect(canRace(ENTRANTS, new Allowance(2, 2))).toBe(true);
  });
});
