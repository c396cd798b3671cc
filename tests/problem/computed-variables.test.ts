import { expect, it } from "vitest";
import { readDocument } from "../../src/formats/document/read-document.js";
import { Random } from "../../src/numeric/random.js";
import { interpretGraph } from "../../src/problem/graph/interpret.js";
import { substituteObjectiveVariables } from "../../src/problem/presolve/objective-variable.js";

const FREE = ["t", "u", "v"];

/** Free variables that are tangled in a few rows of every sense, so that presolve removes some, all or none. */
function randomProblem(random: Random) {
  const sum = () =>
    [...FREE.filter(() => random.next() < 0.45), random.pick(["x", "x**2", "sin(x)"])]
      .map((term) => `${random.pick([-3, -1, 0.5, 2])} * ${term}`)
      .join(" + ");
  const row = () =>
    random.pick([`${sum()} == 1`, `${sum()} <= 2`, `(${sum()}) / 4 >= 3`, `-1 <= ${sum()} <= 5`]);
  return {
    variables: random.shuffle([...FREE.map((name) => ({ name })), { name: "x", lower: 0, upper: 1 }]),
    [random.pick(["minimize", "maximize"])]: sum(),
    constraints: Array.from({ length: 1 + random.below(3) }, row),
  };
}

it("presolve says how to compute, from the written problem, just what it restores", () => {
  const random = new Random("computed");
  let chains = 0;
  for (let round = 0; round < 600; round++) {
    const problem = randomProblem(random);
    const written = readDocument(problem);
    const { graph, constraints, variables } = written;
    const { formulation, restore, computed } = substituteObjectiveVariables(written);
    const kept = formulation.variables.map(({ name }) => name);
    const removed = variables.flatMap(({ name }, at) => (kept.includes(name) ? [] : at));
    const restored = restore(kept.map(() => random.next()));
    const point = restored.map((value, at) => (removed.includes(at) ? 0 : value));
    let values = interpretGraph(graph, point);
    for (const { variable, isPushedDown, needsOthers, rows } of computed) {
      if (needsOthers) values = interpretGraph(graph, point);
      const binding = rows.map(
        ({ constraint, limit, slope }) => (limit - values[constraints[constraint].body]) / slope,
      );
      point[variable] = isPushedDown ? Math.max(...binding) : Math.min(...binding);
    }
    const label = JSON.stringify(problem);
    expect(point, label).toEqual(restored.map((value) => expect.closeTo(value, 8)));
    chains += Number(computed.length > 1);
  }
  expect(chains).toBeGreaterThan(20);
});
