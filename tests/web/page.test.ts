import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { packagePath } from "../../src/paths.js";
import { type Api, startApi, withApi } from "../support/api.js";
import { launch } from "../support/command.js";
import { epigraphBinary } from "../support/nl.js";
import { DISC } from "../support/problems.js";
import { describeWith } from "../support/requirements.js";
import {
  accessibilityFaults,
  copied,
  drop,
  editor,
  keys,
  overflow,
  press,
  recommend,
  region,
  type,
  unfold,
  useBrowser,
} from "./browser.js";

describeWith("chromium", "the web page", (chromium) => {
  const open = useBrowser(chromium);
  let api: Api;
  beforeAll(async () => void (api = await startApi()));
  afterAll(() => api.close());

  it("explains the first example after one click, and gives a curl command for the same answer", async () => {
    const page = await open(api.url);
    const answer = await recommend(page);
    await unfold(page);
    const verdict = await region(page, "Advice").innerText();
    expect(verdict).toContain(`(${answer.technique})`);
    expect(verdict).toContain(answer.summary);
    expect(verdict).toMatch(/Confidence >?\d+%/);
    const { sample } = answer.landscape;
    const violation = [...sample.violation, ...sample.others.violation];
    expect(await region(page, "Landscape").locator("svg circle").count()).toBe(
      violation.filter(Boolean).length,
    );
    expect(await page.locator(".metric").count()).toBe(5);
    expect(await page.locator(".rule").first().locator("[data-lit=true]").count()).toBe(
      answer.rules[0].conditions.length + 1,
    );
    expect(await region(page, "Constraints").innerText()).toContain("deflection");

    await page.getByLabel("Library").selectOption("DEAP");
    expect(await copied(page, "the recipe")).toBe(
      answer.recipes.find(({ library }: any) => library === "deap").code,
    );
    const { stdout } = await launch("sh", ["-c", await copied(page, "the curl command")], { no_proxy: "*" })
      .ended;
    expect(JSON.parse(stdout).ranking).toEqual(answer.ranking);
  });

  it("answers every example, with the chosen budget and selector", async () => {
    const page = await open(api.url);
    await page.getByLabel("Budget of your real run").fill("5000");
    await page.getByText("More options").click();
    await page.getByLabel("Selector").selectOption("paper");
    for (const index of [2, 3, 4]) {
      await page.getByLabel("Example").selectOption({ index });
      expect(await recommend(page)).toMatchObject({ budget: 5000, selector: "paper" });
    }
    expect(await region(page, "Check the advice").innerText()).toContain("needs the problem itself");
    await page.getByLabel("Budget of your real run").fill("6000");
    expect(await page.locator("#answer-status").innerText()).toContain("earlier input");
  });

  it("marks an error as it is typed, and offers default bounds when they are needed", async () => {
    const page = await open(api.url);
    const text = "variables: [{ name: width }]\nminimize: width**2\nconstraints:\n  - sin(widht) >= 0.5\n";
    await type(page, text);
    expect(await page.locator(".cm-lintRange-error").innerText()).toBe("widht");
    expect(await page.locator("#check").innerText()).toContain("constraints[0]");
    await type(page, text.replace("widht", "width"));
    await page.getByText("Read as 1 variable and 1 constraint.").waitFor();
    expect(await page.locator(".cm-lintRange-error").count()).toBe(0);

    await recommend(page);
    expect(await page.locator("#form-failure").innerText()).toContain("finite bounds");
    await keys(page, "-5\t5");
    expect((await recommend(page)).landscape.bounds).toMatchObject([{ value: -5 }, { value: 5 }]);
  });

  it("takes dropped files: binary AMPL with its names, a table in UTF-16, and nothing else", async () => {
    const page = await open(api.url);
    await drop(page, { "model.nl": epigraphBinary() });
    await page.locator("#attachment").waitFor();
    expect(await recommend(page)).toHaveProperty("technique");
    await drop(page, { "model.col": "x\ny\nt\n", "model.row": "link\nfloor\ncost\n" });
    await page.getByText("with names from its .col and .row").waitFor();
    await recommend(page);
    expect(await region(page, "Constraints").innerText()).toContain("floor");

    const table = readFileSync(packagePath("examples", "samples.csv"), "utf8").replace(",f,", ",größe,");
    await drop(page, { "runs.csv": Buffer.from(`\ufeff${table}`, "utf16le") });
    await page.getByText("Read as a table of samples.").waitFor();
    await recommend(page);
    await page.keyboard.insertText("größe");
    expect((await recommend(page)).landscape.table.objective).toBe("größe");

    await drop(page, { "runs.mat": "MATLAB\0\0\0\0" });
    await page.getByText("runs.mat is not text").waitFor();
    await drop(page, { "a.yaml": "", "b.yaml": "" });
    await page.getByText("Open one problem at a time").waitFor();
  });

  it("takes a dropped workbook, asks for its sheet, and shows first how the columns were read", async () => {
    const page = await open(api.url);
    await drop(page, { "runs.xlsx": readFileSync("tests/fixtures/tables/special/two-tables.xlsx") });
    await page.getByText("A workbook of").waitFor();
    await recommend(page);
    await page.keyboard.insertText("May");
    await recommend(page);
    expect(await page.locator("#answer section").first().innerText()).toMatch(
      /^How the columns were read\s+Minimised\s+f\s.*x0 and x1.*12 rows of the sheet “May”/s,
    );
  });

  it("keeps markup as text, and a table of thousands of constraints short", async () => {
    const page = await open(api.url, { viewport: { width: 375, height: 700 } });
    const name = `<script>alert(1)</script><img src=x onerror=alert(2)>${"long".repeat(30)}`;
    const constraints = [{ name, expression: "x[0] + arange(3000) / 1000 >= 0" }];
    await type(page, JSON.stringify({ ...DISC, name, constraints }));
    await recommend(page);
    expect(await region(page, "Advice").innerText()).toContain(name);
    expect(await page.locator("main script, main img").count()).toBe(0);
    const table = region(page, "Constraints");
    await table.getByRole("button", { name: "Next" }).click();
    expect(await table.innerText()).toContain("13–24 of 3,000");
    await table.getByRole("searchbox").fill("[2999]");
    expect(await table.locator("td:first-child").allInnerTexts()).toEqual([`${name}[2999]`]);
    expect(await overflow(page)).toBe(0);
  });

  it("says so when no rule supports the choice", async () => {
    const page = await open(api.url);
    const { body } = await api.post("/v1/recommend", { metrics: { fsr: 0.5 } });
    await page.route(/v1\/recommend/, (route) => route.fulfill({ json: { ...body, rules: [] } }));
    await recommend(page);
    expect(await region(page, "Reasons").innerText()).toContain("No rule supports this choice");
  });

  it("works by keyboard alone, up to starting and cancelling a comparison", async () => {
    const page = await open(api.url);
    const focused = () => page.evaluate(() => document.activeElement?.textContent);
    await editor(page).focus();
    await keys(page, "\t5000000\n");
    await region(page, "Advice").waitFor();
    expect(await focused()).toBe(await region(page, "Advice").locator("h2").innerText());
    await keys(page, "\t\t\n\t\t");
    expect(await focused()).toBe("Measure it");
    await page.keyboard.press("Enter");
    await page.getByRole("progressbar").waitFor();
    await page.keyboard.press("Enter");
    await page.getByText(/^Cancelled at \d+%/).waitFor();
    expect(await focused()).toBe("Measure it");
  });

  it.each([
    ["light", 1280],
    ["dark", 375],
  ] as const)("measures, shows the model, and is accessible in %s at %i px", async (colorScheme, width) => {
    const page = await open(api.url, { colorScheme, viewport: { width, height: 800 } });
    const inspect = async () => {
      await unfold(page);
      expect(await accessibilityFaults(page)).toEqual([]);
      expect(await overflow(page)).toBe(0);
    };
    await page.getByLabel("Budget of your real run").fill("2000");
    const { technique } = await recommend(page);
    await page.getByLabel("Runs of each technique").fill("3");
    await press(page, "Measure it");
    await page.getByText("Finished: 3 runs of each technique, with 2,000 evaluations").waitFor();
    const measured = region(page, "Check the advice");
    expect(await measured.innerText()).toContain(`We advised ${technique}`);
    expect(await measured.innerText()).toMatch(/was feasible in \d of 3 runs[^]*Median objective/);
    expect(await measured.locator("tbody tr").count()).toBe(6);
    await measured.getByRole("img", { name: /^Gap to the best objective/ }).waitFor();
    await inspect();

    await page.getByRole("link", { name: "The model" }).click();
    const { body: model } = await api.get("/v1/model");
    expect(await region(page, "What did it learn from?").innerText()).toContain(
      model.runs.toLocaleString("en-US"),
    );
    const { regret } = model.evaluation.groups[0].selectors.find(
      ({ selector }: any) => selector === "forest",
    );
    expect(await region(page, "How good is the advice?").textContent()).toContain(
      `${regret.value.toFixed(3)} [${regret.low.toFixed(3)}, `,
    );
    await inspect();
  });

  it("asks for the API key until it is right, and shares it with the reference but not with curl", () =>
    withApi({ apiKey: "open-sesame" }, async ({ url }) => {
      const page = await open(url);
      await press(page, "Recommend");
      await page.getByLabel("API key", { exact: true }).fill("wrong");
      await press(page, "Use this key");
      await page.getByText("did not accept that key").waitFor();
      await keys(page, "open-sesame\n");
      await region(page, "Advice").waitFor();
      const command = await copied(page, "the curl command");
      expect(command).not.toContain("open-sesame");
      const { stdout } = await launch("sh", ["-c", command], {
        FEASIBLY_API_KEY: "open-sesame",
        no_proxy: "*",
      }).ended;
      expect(JSON.parse(stdout)).toHaveProperty("technique");

      await page.getByRole("link", { name: "API" }).click();
      await page.getByText("Recommend a technique").click();
      const answered = page.waitForResponse(/v1\/recommend/);
      await press(page, "Execute");
      expect(await (await answered).json()).toHaveProperty("technique");
    }));

  it.each(["light", "dark"] as const)(
    "lists the operations at /docs on a phone, in %s",
    async (colorScheme) => {
      const page = await open(`${api.url}/docs`, { colorScheme, viewport: { width: 375, height: 700 } });
      await page.getByText("Prometheus metrics").waitFor();
      // These lie in Swagger UI's own markup, which no option changes.
      expect(await accessibilityFaults(page, ["heading-order", "nested-interactive", "region"])).toEqual([]);
      expect(await overflow(page)).toBe(0);
    },
  );
});
