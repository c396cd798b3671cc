import { describe, expect, it } from "vitest";
import { recipesFor } from "../../src/recipes/index.js";
import { describeSettings } from "../../src/recipes/settings.js";
import { UNKNOWN_PROBLEM } from "../../src/recipes/statement.js";
import type { RecommendRequest } from "../../src/contract/types.js";
import { readSamples } from "../../src/formats/table/read-samples.js";
import { Names } from "../../src/recipes/python/document/names.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { engineLabel, OPTIMIZER_IDS, type OptimizerId } from "../../src/search/optimizers/index.js";
import { suitsObjectives, TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import { stateTable } from "../../src/usecases/recommend/statements.js";
import { ORDERS } from "../support/problems.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";
import { FRONT_INPUTS, INPUTS } from "./problems.js";
import { codeOf, fillIn, runPrograms, statementOf } from "./programs.js";

const unknown = (optimizer: OptimizerId, budget?: number) => ({
  optimizer,
  budget,
  statement: UNKNOWN_PROBLEM,
});
function tableOf(request: RecommendRequest) {
  return stateTable(readSamples(request.samples as string | object, request, DEFAULT_LIMITS));
}

describe("recipesFor", () => {
  it("falls back on the paper's budget", () => {
    expect(codeOf("pymoo", "FR", unknown("de"))).toContain("BUDGET = 20000 * len(VARIABLES)");
    expect(codeOf("scipy", "FR", unknown("ga"))).toContain("BUDGET = 500000 ");
  });

  it("needs the package only where the library lacks the technique", () => {
    const withoutPackage = TECHNIQUE_IDS.flatMap((id) => {
      const libraries = recipesFor(id, unknown("de")).filter(({ code }) => !code.includes("import feasibly"));
      return libraries.length === 0 ? [] : `${id}: ${libraries.map(({ library }) => library).join(" ")}`;
    });
    expect(withoutPackage).toEqual([
      "NCH: pymoo scipy pagmo deap",
      "DP: pymoo scipy pagmo deap",
      "WP: pymoo scipy pagmo deap",
      "FR: pymoo scipy deap",
    ]);
  });

  it("uses the optimiser that the advice was for", () => {
    expect(codeOf("pymoo", "AP", unknown("pymoo-ga"))).toContain("GA(pop_size=SIZE)");
    expect(codeOf("pymoo", "AP", unknown("de"))).toContain("DE/rand/1/bin");
    expect(codeOf("scipy", "AP", unknown("scipy-de"))).not.toContain("strategy");
  });

  it("owns up where a library lacks the optimiser", () => {
    const confessions = OPTIMIZER_IDS.map((optimizer) => {
      const near = recipesFor("eFR", unknown(optimizer)).filter(({ fidelity }) => fidelity === "near");
      return [optimizer, near.map(({ note }) => /[^.]+(?=, so this is only near)/.exec(note)?.[0].trim())];
    });
    expect(Object.fromEntries(confessions)).toEqual({
      de: ["cmaes has no DE"],
      ga: ["SciPy has no GA", "cmaes has no GA"],
      "scipy-de": ["cmaes has no DE"],
      "pymoo-ga": ["SciPy has no GA", "cmaes has no GA"],
      lshade: ["pymoo", "SciPy", "pagmo", "DEAP", "cmaes"].map((library) => `${library} has no L-SHADE`),
      nsga2: ["SciPy has no GA", "cmaes has no GA"],
      "cma-es": new Array(4).fill("Only the program for cmaes runs CMA-ES"),
    });
  });

  it("has only pymoo's NSGA-II for several objectives, and says so", () => {
    const recipes = recipesFor("FR", { optimizer: "nsga2", statement: statementOf(FRONT_INPUTS.mixed) });
    expect(recipes).toMatchObject([
      {
        library: "pymoo",
        fidelity: "exact",
        note: expect.stringContaining("SciPy, pagmo, DEAP and cmaes have no recipe"),
      },
    ]);
    expect(recipes[0].code).toContain("NSGA2(pop_size=SIZE)");
    expect(recipes[0].code).not.toContain("import feasibly");
  });

  it("owns up that random keys are only near our GA", () => {
    const [pymoo] = recipesFor("FR", { optimizer: "ga", statement: statementOf({ problem: ORDERS }) });
    expect(pymoo).toMatchObject({ fidelity: "near", note: expect.stringContaining("random keys") });
  });

  it("stays short however many variables, constraints and steps are alike, and leaves long formulas to fill in", () => {
    const statement = statementOf({
      problem: {
        variables: [{ name: "x", size: 5000, lower: 0, upper: 100, step: 0.001 }],
        minimize: "sum(x)",
        constraints: ["x[1:] <= x[:-1]"],
      },
    });
    for (const { code, note } of recipesFor("AP", {
      optimizer: "de",
      statement: { ...statement, source: undefined },
    })) {
      expect(code.length).toBeLessThan(6000);
      expect(code).toContain("a list of 4999 values");
      expect(note).toMatch(/^The formulas are too long to print/);
    }
  });

  it("holds only what the problem needs", () => {
    const statement = statementOf({
      problem: {
        variables: [{ name: "a", lower: 0, upper: 1 }],
        minimize: "a",
        constraints: ["a * a >= 0.5"],
      },
    });
    for (const id of ["DP", "FR", "AP-repair"] as const)
      for (const { code } of recipesFor(id, { optimizer: "de", statement }))
        expect(code).not.toMatch(/INTEGRALITY|TOLERANCE|EQUAL|decode|evaluations=/);
  });

  it("names a constraint by its text as it was written", () => {
    const long = `sum(x) >= ${"1 + ".repeat(20)}1`;
    const variables = [
      { name: "x", size: 3, lower: 0, upper: 9 },
      { name: "wood", values: ["oak", "ash"] },
    ];
    const problem = { variables, minimize: "x[0]", constraints: ['wood == "oak"', "x <= 8", long] };
    const code = codeOf("scipy", "FR", { optimizer: "de", statement: statementOf({ problem }) });
    for (const comment of ['wood == "oak"', "x <= 8", `${long.slice(0, 59)}...`])
      expect(code).toContain(`# ${comment}\n`);
  });

  it("computes independent variables from one evaluation", () => {
    const variables = [
      { name: "miss", size: 5 },
      { name: "a", lower: 0, upper: 1 },
    ];
    const problem = { variables, minimize: "sum(miss)", constraints: ["miss >= (a - np.arange(5))**2"] };
    const code = codeOf("scipy", "FR", { optimizer: "de", statement: statementOf({ problem }) });
    expect(code.match(/bodies = evaluate|only carries/g)).toHaveLength(2);
  });

  it("was written for the optimisers as they are; revise the recipes when this fails", () => {
    expect(OPTIMIZER_IDS.slice(0, 4).map(engineLabel)).toEqual([
      "de-1 rand/1/bin NP=100 F=0.5 CR=0.5",
      "ga-1 NP=100 pool=50 crossover=0.01 mutation=1/n",
      "scipy-de-2 best/1/bin NP=15D F=0.5..1 CR=0.7 slices=5",
      "pymoo-ga-2 NP=100 SBX=15 PM=20",
    ]);
  });
});

const SURVEY_PROGRAMS = `
import ast, symtable
def used(table):
    own = {symbol.get_name() for symbol in table.get_symbols() if symbol.is_global() or table.get_type() == "module"}
    return own.union(*map(used, table.get_children()))
trees = [node for code in data for node in ast.walk(ast.parse(code))]
named = [node.attr if isinstance(node, ast.Attribute) else node.name for node in trees
         if isinstance(node, (ast.Attribute, ast.FunctionDef))]
result = {"globals": sorted(set().union(*(used(symtable.symtable(code, "recipe", "exec")) for code in data))),
          "private": sorted({name for name in named if name.startswith("_")})}`;

describeWith("python", "the programs of all libraries", (python) => {
  it("use no private name but pymoo's way to define a problem, and no global that a user's name may take", () => {
    const statements = [UNKNOWN_PROBLEM, statementOf(INPUTS.mixed), statementOf(FRONT_INPUTS.mixed)];
    const programs = (["DP", "WP", "FR", "eFR"] as const).flatMap((id) =>
      OPTIMIZER_IDS.flatMap((optimizer) =>
        statements.flatMap((statement) =>
          recipesFor(id, { optimizer, statement: { ...statement, source: undefined } }),
        ),
      ),
    );
    const found = runPython(
      python,
      SURVEY_PROGRAMS,
      programs.map(({ code }) => code),
    );
    expect(found.private).toEqual(["_evaluate"]);
    expect(found.globals).toContain("make_children");
    expect(found.globals.filter((name: string) => new Names().claim(name) === name)).toEqual([]);
  });
});

describeWith("scipy", "a recipe", (python) => {
  const solve = (statement: typeof UNKNOWN_PROBLEM, body?: string) => {
    const code = codeOf("scipy", "FR", { optimizer: "scipy-de", budget: 900, statement });
    return runPrograms(python, [body ? fillIn(code, body) : code])[0];
  };

  it("takes bounds, types, labels, direction and the sense of the constraints from a table", () => {
    const samples = "x1,x2,x3,f,g1\n0.5,2,oak,1,1\n-1.5,7,ash,2,-1\n2.5,4,oak,3,2\n";
    const statement = tableOf({ samples, maximize: true, feasibleWhen: "nonnegative" });
    expect(solve(statement).error).toContain("Fill in evaluate(x)");
    expect(solve(statement, 'return x[1] - x[0] + (x[2] == "ash"), [5.5 - x[1]]')).toMatchObject({
      x: [expect.closeTo(-1.5, 2), 5, "ash"],
      objective: expect.closeTo(7.5, 2),
      violation: 0,
    });
  });

  it("asks for the variables that a table leaves out, and takes its violation as the one constraint", () => {
    const statement = tableOf({ samples: "objective,violation\n1,0\n2,3\n" });
    expect(statement.constraints).toEqual([{ name: "violation", lower: -Infinity, upper: 0 }]);
    expect(solve(statement).error).toContain("Fill in VARIABLES");
  });

  it("keeps a user's names and labels as text", () => {
    const texts = ['"""\nraise SystemExit(3)\n#', "\\", "{1/0}\r1/0", "größe\u2028\u{1F600}"];
    const statement = statementOf({
      problem: {
        name: texts[0],
        variables: [
          { name: "report", type: "categorical", values: texts },
          { name: "search", lower: 0, upper: 1 },
        ],
        parameters: { json: 1, print: 2, judge: 3, SIZE: 4 },
        minimize: "search + json + print + judge + SIZE",
        constraints: texts.map((name) => ({ name, expression: "search >= 0.5" })),
      },
    });
    const named = {
      ...statement,
      variables: statement.variables.map((variable, at) => ({ ...variable, name: texts[2 * at] })),
    };
    const { x, objective, solution } = solve(named);
    expect(texts).toContain(x[0]);
    expect(objective).toBeCloseTo(10.5, 2);
    expect(solution).toMatch(/^""" raise SystemExit\(3\) # = .*, \{1\/0\} 1\/0 = 0\.5/);
  });
});

const MUTATE_OFTEN = `
scope = {"__name__": "recipe"}
exec(data.replace("report(search())", ""), scope)
children = [scope["own_values"](scope["decode"](scope["mutate"](scope["np"].array([0.3]))))[0] for _ in range(900)]
result = {value: children.count(value) / 900 for value in set(children)}`;

describeWith("deap", "the mutation of our GA", (python) => {
  it("gives a whole variable each of its other values equally often", () => {
    const problem = { variables: [{ name: "n", type: "integer", lower: -1, upper: 2 }], minimize: "n" };
    const code = codeOf("deap", "FR", { optimizer: "ga", statement: statementOf({ problem }) });
    const third = expect.closeTo(1 / 3, 1);
    expect(runPython(python, MUTATE_OFTEN, code)).toEqual({ "-1": third, 1: third, 2: third });
  });
});

describe("describeSettings", () => {
  it("gives the technique's and the optimiser's settings, and ends with the limits of the evidence", () => {
    expect(describeSettings("eFR", unknown("de", 12_345))).toMatch(
      /0\.8\)\^5.*12,345 evaluations.*F = 0\.5.*replaces the one.*Another optimiser.*differently\.$/,
    );
  });

  it("describes each technique as it ranks several objectives", () => {
    const run = { optimizer: "nsga2", statement: statementOf(FRONT_INPUTS.mixed) } as const;
    for (const id of TECHNIQUE_IDS.filter((id) => suitsObjectives(id, run.statement)))
      expect(describeSettings(id, run), id).not.toMatch(
        /the objective|by objective|lower objective|best point|no crowding/,
      );
    expect(describeSettings("BO-repair", run)).toMatch(
      /70% of the budget.*moved towards meeting them.*front of all/,
    );
  });

  it("mentions the feasible start only where there is one", () => {
    expect(describeSettings("DP", unknown("ga"))).toContain("made feasible");
    expect(describeSettings("DP", unknown("de"))).not.toContain("made feasible");
  });
});
