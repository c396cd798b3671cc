import Papa from "papaparse";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { constraintValues } from "../../src/web/answer/point-slack.js";
import { nearestShape } from "../../src/web/plots/picking.js";
import { type Api, startApi } from "../support/api.js";
import { nlText } from "../support/nl.js";
import { describeWith } from "../support/requirements.js";
import {
  accessibilityFaults,
  budgetField,
  downloaded,
  drop,
  press,
  region,
  tooWide,
  type,
  useBrowser,
} from "./browser.js";

it("picks the line that passes nearest, and not the one with the nearest corner", () => {
  const slanted: [number, number][] = [
    [0, 0],
    [100, 100],
  ];
  expect(nearestShape([[[60, 40]], slanted], [50, 51])).toBe(1);
  expect(nearestShape([[[60, 40]], slanted], [59, 41])).toBe(0);
});

it("takes the slack from an evaluation as a solution reports it", () => {
  const bounds = [
    [1, 9],
    [3, 3],
    [null, 1],
    [null, null],
    [0, null],
  ];
  const evaluation = {
    constraints: bounds.map(([lower, upper]) => ({ name: "", lower, upper })),
    results: [{ constraints: [7, 3.00001, 4, 5, null], violations: [0, 0, 3, 0, null] }],
  };
  expect(constraintValues(evaluation as any).map(({ slack }) => slack)).toEqual([2, 0, -3, null, null]);
});

describeWith("chromium", "the web page with several objectives", (chromium) => {
  const open = useBrowser(chromium);
  let api: Api;
  beforeAll(async () => void (api = await startApi()));
  afterAll(() => api.close());

  const setup = (page: Page) => page.getByLabel("Which optimiser do you run?");
  async function advise(page: Page) {
    await budgetField(page).fill("300");
    await press(page, "Recommend");
    await region(page, "Advice").waitFor();
  }
  async function solve(page: Page) {
    const solving = region(page, "Solve it");
    await solving.getByLabel("Most evaluations").fill("2000");
    await press(solving, "Solve it");
    await solving.locator(".plot svg").waitFor();
    return solving;
  }
  const slackOf = async (page: Page, name: string) => {
    const row = page.locator(".slack[aria-busy=false] tr", { hasText: name });
    return Number(await row.locator("td").nth(1).innerText());
  };

  it("advises on the example, picks points of its front, and overlays a comparison's fronts", async () => {
    const page = await open(api.url);
    await page.getByLabel("Example").selectOption("Beam with two objectives");
    await expect.poll(() => setup(page).inputValue()).toBe("pymoo: NSGA2");
    await advise(page);
    expect(await region(page, "Advice").innerText()).toMatch(/NSGA-II.*hypervolume/s);

    const solving = await solve(page);
    const { front } = JSON.parse((await downloaded(page, "Download JSON")).text);
    const dots = solving.locator(".plot circle");
    expect(await dots.count()).toBe(front.length);
    expect(await solving.locator("h3").innerText()).toContain("balances the objectives");
    await dots.last().click({ force: true });
    expect(await solving.locator("h3").innerText()).toBe(`Point ${front.length} of ${front.length}`);
    await page.keyboard.press("Home");
    await page.keyboard.press("ArrowRight");
    expect(await solving.locator("h3").innerText()).toBe(`Point 2 of ${front.length}`);
    const { wall, height } = front[1].solution;
    expect(await slackOf(page, "buckling")).toBe(Number((45 * wall - height).toPrecision(3)));

    const measured = region(page, "Check the advice");
    await measured.getByLabel("Runs of each technique").fill("1");
    await press(measured, "Measure it");
    await measured.getByText("Finished").waitFor();
    await measured.locator(".plot:visible svg").waitFor();
    expect(await measured.locator(".legend li").count()).toBe(12);
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByLabel("Example").selectOption("Spring design");
    expect(await setup(page).inputValue()).toBe("SciPy: differential_evolution");
  });

  it("draws a line for each point of three objectives on a phone, and keeps a user's text as text", async () => {
    const page = await open(api.url, { viewport: { width: 375, height: 800 } });
    const names = ["=1+1", "<img src=x onerror=alert(1)>", "a long name ".repeat(8).trim()];
    const problem = {
      variables: [{ name: "x", size: 3, lower: 0, upper: 1 }],
      objectives: names.map((name, at) => ({ name, maximize: `x[${at}]` })),
      constraints: [
        { name: "ball", expression: "x @ x <= 1" },
        { name: "roof", expression: "x[0] <= 2" },
      ],
    };
    await setup(page).selectOption("DEAP: differential evolution");
    await type(page, JSON.stringify({ problem, seed: 3 }));
    await advise(page);
    expect(await region(page, "Use it in your code").innerText()).toContain("no program for DEAP");
    const solving = await solve(page);
    const [header, ...rows] = Papa.parse<string[]>((await downloaded(page, "Download CSV")).text.trim()).data;
    expect(header).toEqual(["'=1+1", ...names.slice(1), "x[0]", "x[1]", "x[2]"]);
    expect(await solving.locator(".plot g[stroke-opacity] path").count()).toBe(rows.length);
    await solving.getByLabel("Pick a point").press("Home");
    expect(await slackOf(page, "roof")).toBeCloseTo(2 - Number(rows[0][3]), 2);
    expect(await tooWide(page)).toEqual([]);
  });

  it("picks NSGA-II for a table, whose objectives only the server sees", async () => {
    const page = await open(api.url);
    const rows = Array.from({ length: 60 }, (_, at) => [at, (7 * at) % 60, (at % 5) - 2]);
    await type(page, ["cost,gain,g1", ...rows].join("\n"));
    await page.getByText("More options").click();
    await page.getByLabel("Several objectives", { exact: true }).fill("cost, gain");
    await page.getByLabel("Those maximised").fill("gain");
    await advise(page);
    expect(await setup(page).inputValue()).toBe("pymoo: NSGA2");
    expect(await region(page, "How the columns were read").innerText()).toMatch(/Maximised\s+gain/);
  });

  it("takes all objectives of an .nl file on request", async () => {
    const page = await open(api.url);
    const model = "C0|o2|v0|v1|O0 1|v0|O1 1|v1|r|1 1|b|0 0 2|0 0 2";
    await drop(page, { "two.nl": nlText(model, { objectives: 2, constraints: 1 }) });
    await page.getByText("More options").click();
    await page.getByLabel("Take all of the model's objectives").check();
    await advise(page);
    await (await solve(page)).getByLabel("Pick a point").press("End");
    expect(await page.locator(".slack[aria-busy=false] tbody tr").innerText()).toContain("yes");
  });
});
