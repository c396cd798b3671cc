import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { packagePath } from "../../src/paths.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_SETS, type TechniqueId } from "../../src/search/techniques/index.js";
import { type Api, startApi, warningsOf, withApi } from "../support/api.js";
import { launch } from "../support/command.js";
import { EPIGRAPH_NL, epigraphBinary } from "../support/nl.js";
import { DISC } from "../support/problems.js";
import { describeWith } from "../support/requirements.js";
import { temporaryFolder } from "../support/temporary.js";
import {
  accessibilityFaults,
  budgetField,
  copied,
  downloaded,
  drop,
  editor,
  keys,
  opened,
  press,
  recommend,
  region,
  tooWide,
  type,
  unfold,
  useBrowser,
} from "./browser.js";

describeWith("chromium", "the web page", (chromium) => {
  const open = useBrowser(chromium);
  let api: Api;
  beforeAll(async () => void (api = await startApi()));
  afterAll(() => api.close());

  const sectionTitles = (page: Page) =>
    page.locator("#answer section").evaluateAll((sections) => sections.map(({ ariaLabel }) => ariaLabel));
  const curlAnswer = async (page: Page, environment = {}, folder = ".") => {
    await opened(page, "Ask from a script");
    const command = await copied(page, "the curl command");
    const { stdout } = await launch("sh", ["-c", `cd '${folder}'\n${command}`], {
      no_proxy: "*",
      ...environment,
    }).ended;
    return { command, answer: JSON.parse(stdout) };
  };

  it("explains the first example after one click, and gives a curl command for the same answer", async () => {
    const page = await open(api.url);
    const answer = await recommend(page);
    expect(answer).toMatchObject({ optimizer: "scipy-de", budget: 20_000, basis: "measured" });
    expect(answer.ranking).toHaveLength(TECHNIQUE_SETS.all.length);
    const trialOf = (id: string) =>
      answer.trials.results.find(({ technique }: any) => technique === id).median;
    const [advised, usual] = [answer.technique, "FR"].map(trialOf);
    expect(advised.violation).toBe(0);
    expect(usual.violation > 0 || usual.objective > 1.05 * advised.objective, "the choice matters").toBe(
      true,
    );

    const { name, description } = TECHNIQUE_BY_ID[answer.technique as TechniqueId];
    const card = await region(page, "Advice").innerText();
    expect(await region(page, "Advice").locator("h2").innerText()).toBe(`${name} ${answer.technique}`);
    expect(card).toContain(description);
    expect(card).toMatch(
      /\d%\s+chance that a run ends feasible.*Measured\. .*final polish.*Without the polish, Feasibility rules, .* ended/s,
    );
    expect(card.match(/\b(FR|AP|BO|n?eFR)\b/g), "only the heading has an id").toHaveLength(1);
    expect((await curlAnswer(page)).answer.ranking).toEqual(answer.ranking);

    await unfold(page);
    const { sample } = answer.landscape;
    const violation = [...sample.violation, ...sample.others.violation];
    expect(await region(page, "Landscape").locator("svg circle").count()).toBe(
      violation.filter(Boolean).length,
    );
    expect(await page.locator(".metric").count()).toBe(5);
    expect(await page.locator(".rule").first().locator("[data-lit=true]").count()).toBe(
      answer.rules[0].conditions.length + 1,
    );
    expect(await region(page, "Constraints").innerText()).toContain("heat demand");
  });

  it("shows first the program for the user's library, to copy or download", async () => {
    const page = await open(api.url);
    await page.getByLabel("Which optimiser do you run?").selectOption("DEAP: differential evolution");
    await budgetField(page).fill("1000");
    const { optimizer, recipes } = await recommend(page);
    const install = `pip install "${(await fetch(`${api.url}/python`, { method: "HEAD" })).url}"`;
    const codeFor = (wanted: string) =>
      recipes
        .find(({ library }: any) => library === wanted)
        .code.replace(/^(import feasibly).*/m, `$1  # ${install}`);
    expect(optimizer).toBe("de");
    expect(await copied(page, "the program")).toBe(codeFor("deap"));
    await page.getByLabel("A Python program for").selectOption("SciPy");
    expect(await downloaded(page, "Download the program")).toEqual({
      name: "heat-and-power-scipy.py",
      text: codeFor("scipy"),
    });
    expect(await copied(page, "the install command")).toBe(install);
  });

  it("answers every example, and dims an answer for as long as the input differs", async () => {
    const page = await open(api.url);
    await budgetField(page).fill("50 x 100");
    await page.getByText("More options").click();
    await page.getByLabel("Advice from").selectOption("paper");
    for (const index of [2, 3, 4, 5, 6]) {
      await page.getByLabel("Example").selectOption({ index });
      expect(await recommend(page)).toMatchObject({ budget: 5000, selector: "paper" });
    }
    expect(await region(page, "Advice").innerText()).toContain("Predicted, not measured.");
    expect(await sectionTitles(page)).not.toContain("Solve it");

    const opacity = () =>
      page.locator("#answer").evaluate((answer) => Number(getComputedStyle(answer).opacity));
    await budgetField(page).fill("6000");
    expect(await page.locator("#answer-status").innerText()).toContain("earlier input");
    expect(await opacity()).toBeLessThan(0.7);
    expect(await accessibilityFaults(page)).toEqual([]);
    await budgetField(page).fill("5k");
    expect(await opacity()).toBe(1);
    await type(page, JSON.stringify(DISC));
    expect(await opacity()).toBeLessThan(0.7);
    await press(page, "Update it");
    await region(page, "Solve it").waitFor();
    expect(await opacity()).toBe(1);
  });

  it("puts a proof of no solution and a serious warning above the advice, and a remark below", async () => {
    const page = await open(api.url);
    await budgetField(page).fill("500");
    await type(
      page,
      JSON.stringify({ ...DISC, constraints: [{ name: "far", expression: "sum(x**2) >= 9" }] }),
    );
    const { verdict } = await recommend(page);
    expect((await sectionTitles(page))[0]).toBe("This problem has no solution");
    expect(await region(page, "This problem has no solution").innerText()).toContain(verdict.text);
    expect(await region(page, "Advice").innerText()).not.toContain("confidence");
    await press(region(page, "Advice"), "Solve it");
    await page.getByText("There is no solution.").waitFor();

    await type(
      page,
      JSON.stringify({
        ...DISC,
        minimize: "log(x[0]) + x[1]",
        constraints: ["sum(x**2) <= 1", "x[1] <= 0.5"],
      }),
    );
    const warnings = warningsOf(await recommend(page));
    expect((await sectionTitles(page)).slice(0, 2)).toEqual(["Before you follow the advice", "Advice"]);
    expect(await region(page, "Before you follow the advice").innerText()).toContain(
      warnings["undefined-points"],
    );
    expect(await region(page, "Remarks").textContent()).toContain(warnings["constraint-is-bound"]);
  });

  it("solves before any advice, keeps the point and the slack beside it, and downloads them; a cancelled search keeps its best", async () => {
    const page = await open(api.url);
    const constraints = [
      { name: "=1+1", expression: "sum(x**2) <= 1" },
      { name: "roomy", expression: "x[0] * x[1] <= 3" },
    ];
    await type(page, JSON.stringify({ ...DISC, constraints }));
    await press(page, "Solve it");
    const solving = region(page, "Solve it");
    await solving.getByText("Finished after").waitFor();
    expect(await sectionTitles(page)).toEqual(["Solve it"]);
    await budgetField(page).fill("500");
    await recommend(page);
    expect(await sectionTitles(page)).toContain("Advice");
    expect(await solving.innerText()).toMatch(
      /Objective −1\.41421.*x\[1\]\s+−0\.707.*=1\+1\s.*roomy\s+2\.5\s+yes/s,
    );
    const { objective } = JSON.parse((await downloaded(page, "Download JSON")).text);
    const csv = await downloaded(page, "Download CSV");
    expect(csv.name).toBe("disc-solution.csv");
    expect(csv.text).toContain(`objective,disc,${objective},`);
    expect(csv.text).toContain("constraint,'=1+1,");

    await solving.getByLabel("Most evaluations").fill("1e9");
    await press(solving, "Solve it");
    await solving.getByText("The best so far is feasible").waitFor();
    await press(solving, "Cancel");
    await solving.getByText(/^Cancelled at \d+%/).waitFor();
    expect(await solving.innerText()).toContain("before the search stopped");
  });

  it("keeps the problem and its options through a reload and a visit to the API", async () => {
    const page = await open(api.url);
    const text = "name: größe\nvariables: [{ name: half";
    await type(page, text);
    await page.getByLabel("Which optimiser do you run?").selectOption("pymoo: GA");
    await budgetField(page).fill("7k");
    await page.reload();
    await page.getByRole("link", { name: "API" }).click();
    await page.waitForURL(/docs/);
    await page.getByRole("link", { name: "Advice", exact: true }).first().click();
    await page.getByText("That is 7,000 evaluations.").waitFor();
    expect(await editor(page).innerText()).toBe(text);
    expect(await page.getByLabel("Which optimiser do you run?").inputValue()).toBe("pymoo: GA");

    await page.evaluate(() => {
      for (let size = 2 ** 23; size >= 1; size /= 2)
        try {
          sessionStorage.setItem(String(size), "x".repeat(size));
        } catch {
          // A smaller piece may still fit.
        }
    });
    await type(page, text.repeat(9));
    await page.getByText("a reload would lose it").waitFor();
  });

  it("marks an error as it is typed, and offers default bounds when they are needed", async () => {
    const page = await open(api.url);
    await budgetField(page).fill("500");
    const text = "variables: [{ name: width }]\nminimize: width**2\nconstraints:\n  - sin(widht) >= 0.5\n";
    await type(page, text);
    expect(await page.locator(".cm-lintRange-error").innerText()).toBe("widht");
    expect(await page.locator("#check").innerText()).toContain("constraints[0]");
    await type(page, text.replace("widht", "width"));
    await page.getByText("Read as 1 variable and 1 inequality.").waitFor();
    expect(await page.locator(".cm-lintRange-error").count()).toBe(0);

    await recommend(page);
    expect(await page.locator("#form-failure").innerText()).toContain("finite bounds");
    await keys(page, "-5\t5");
    expect((await recommend(page)).landscape.bounds).toMatchObject([{ value: -5 }, { value: 5 }]);
  });

  it("takes dropped files: AMPL with its counts and names, a table in UTF-16, and nothing else", async () => {
    const page = await open(api.url);
    const counts = page.getByText("An AMPL model with 3 variables, 1 equality and 1 inequality.");
    await budgetField(page).fill("500");
    await drop(page, { "text.nl": EPIGRAPH_NL });
    await counts.waitFor();
    await drop(page, { "cut.nl": EPIGRAPH_NL.slice(0, 30) });
    await page.getByText("the file ends within its header").waitFor();
    await drop(page, { "model.nl": epigraphBinary() });
    await counts.waitFor();
    expect(await recommend(page)).toHaveProperty("technique");
    await drop(page, { "model.col": "x\ny\nt\n", "model.row": "link\nfloor\ncost\n" });
    await page.getByText("The names come from its .col and .row").waitFor();
    await page.reload();
    await counts.waitFor();
    const { landscape } = await recommend(page);
    expect(await region(page, "Constraints").textContent()).toContain("floor");
    const folder = temporaryFolder();
    writeFileSync(join(folder, "model.nl"), epigraphBinary());
    const { command, answer } = await curlAnswer(page, {}, folder);
    expect(command).not.toContain(epigraphBinary().toString("base64"));
    expect(answer.landscape.constraints).toEqual(landscape.constraints);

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

  it("opens a document with its CSV files, which may come with it or later", async () => {
    const page = await open(api.url);
    const text = `parameters: { cost: data/cost.csv, least: least.csv }
variables: [{ name: x, size: 2, lower: 0, upper: 9 }]
minimize: cost @ x
constraints: [x >= least]`;
    await drop(page, { "model.yaml": text, "cost.csv": "1,10" });
    await page.getByText('the file "least.csv" did not come').waitFor();
    await drop(page, { "other.csv": "2,3" });
    await page.getByText("The document does not name other.csv").waitFor();
    await drop(page, { "least.csv": "2,3" });
    await page.getByText("Opened with it: cost.csv and least.csv.").waitFor();
    await page.reload();
    expect(await editor(page).innerText()).toBe(text);
    await press(page, "Solve it");
    await page.getByText("Objective 32").waitFor();
    await budgetField(page).fill("200");
    const { ranking } = await recommend(page);
    expect((await curlAnswer(page)).answer.ranking).toEqual(ranking);

    await drop(page, { "least.csv": "2,4" });
    await page.getByText("This answer is for your earlier input.").waitFor();
    await page.locator("#solve").click();
    await page.getByText("Objective 42").waitFor();
  });

  it("shows the syntax beside the editor, and leads on to the manual", async () => {
    const page = await open(api.url, { colorScheme: "dark" });
    await press(page, "Syntax");
    await type(page, "variables:");
    const [help, text] = await Promise.all(
      ["#syntax", "#editor"].map((id) => page.locator(id).boundingBox()),
    );
    expect(help!.x).toBeGreaterThan(text!.x + text!.width);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.setViewportSize({ width: 375, height: 700 });
    await page.locator("#syntax a").click();
    await page.waitForURL(/manual/);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await tooWide(page)).not.toContain("HTML");
  });

  it("takes a dropped workbook, asks for its sheet, and shows first how the columns were read", async () => {
    const page = await open(api.url);
    await drop(page, { "runs.xlsx": readFileSync("tests/fixtures/tables/special/two-tables.xlsx") });
    await page.getByText("A workbook, read as").waitFor();
    await recommend(page);
    await page.keyboard.insertText("May");
    await recommend(page);
    expect(await region(page, "How the columns were read").innerText()).toMatch(
      /^How the columns were read\s+Minimised\s+f\s.*x0 and x1.*12 rows of the sheet “May”/s,
    );
    const titles = await sectionTitles(page);
    expect(titles[titles.indexOf("Advice") - 1]).toBe("How the columns were read");
  });

  it("keeps markup as text, and a table of thousands of constraints short", async () => {
    const page = await open(api.url, { viewport: { width: 375, height: 700 } });
    const name = `<script>alert(1)</script><img src=x onerror=alert(2)>${"long".repeat(30)}`;
    const constraints = [{ name, expression: "x[0] + arange(3000) / 1000 >= 0" }];
    await type(page, JSON.stringify({ ...DISC, name, constraints }));
    await budgetField(page).fill("1e6");
    await recommend(page);
    expect(await region(page, "Advice").innerText()).toContain(name);
    expect(await page.locator("main script, main img").count()).toBe(0);
    const table = await opened(page, "Constraints");
    await table.getByRole("button", { name: "Next" }).click();
    expect(await table.innerText()).toContain("13–24 of 3,000");
    await table.getByRole("searchbox").fill("[2999]");
    expect(await table.locator("td:first-child").allInnerTexts()).toEqual([`${name}[2999]`]);
    expect(await tooWide(page)).toEqual([]);
  });

  it("says so when no rule supports the choice", async () => {
    const page = await open(api.url);
    const { body } = await api.post("/v1/recommend", { metrics: { fsr: 0.5 } });
    await page.route(/v1\/recommend/, (route) => route.fulfill({ json: { ...body, rules: [] } }));
    await recommend(page);
    expect(await region(page, "Reasons").textContent()).toContain("No rule supports this choice");
  });

  it("works by keyboard alone, up to starting and cancelling a comparison", async () => {
    const page = await open(api.url);
    const focused = () => page.evaluate(() => document.activeElement?.textContent);
    await editor(page).focus();
    await keys(page, "\t\t\t5000000\n");
    await region(page, "Advice").waitFor();
    expect(await focused()).toBe(await page.locator("#answer section").first().textContent());
    await keys(page, "\t\t\t\n\t\t");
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
      expect(await tooWide(page)).toEqual([]);
    };
    await budgetField(page).fill("2000");
    const { technique } = await recommend(page);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(4000);
    await page.getByLabel("Most evaluations").fill("5000");
    await press(region(page, "Solve it"), "Solve it");
    await page.getByText("Finished after").waitFor();
    await page.getByLabel("Runs of each technique").fill("3");
    await press(page, "Measure it");
    await page.getByText("Finished: 3 runs of each technique, with 2,000 evaluations").waitFor();
    const measured = region(page, "Check the advice");
    expect(await measured.innerText()).toContain(
      `We advised ${TECHNIQUE_BY_ID[technique as TechniqueId].name},`,
    );
    expect(await measured.innerText()).toMatch(/was feasible in \d of 3 runs[^]*usual default/);
    await measured.getByText("How the runs went").click();
    await measured.getByLabel("Highlight").selectOption("Feasibility rules (FR)");
    await inspect();
    expect(await measured.locator("table.wide tbody tr").count()).toBe(TECHNIQUE_SETS.all.length);
    const plot = measured.getByRole("img", { name: /^Violation against/ });
    expect(new Set(await plot.locator(".curve-label").allTextContents())).toEqual(
      new Set(TECHNIQUE_SETS.all),
    );
    expect(await plot.locator("[font-weight='700']").allTextContents()).toEqual(["FR"]);

    await page.getByRole("link", { name: "The model" }).click();
    const { body: model } = await api.get("/v1/model");
    expect(await region(page, "What did it learn from?").innerText()).toContain(
      model.runs.toLocaleString("en-US"),
    );
    const { regret } = model.evaluation.groups
      .find(({ optimizer, techniques }: any) => optimizer === "scipy-de" && techniques === "all")
      .selectors.find(({ selector }: any) => selector === "forest");
    expect(await region(page, "How good is the advice?").textContent()).toContain(
      `${regret.value.toFixed(3)} [${regret.low.toFixed(3)}, `,
    );
    await inspect();
  });

  it("asks for the API key until it is right, and shares it with the reference but not with curl", () =>
    withApi({ apiKey: "open-sesame" }, async ({ url }) => {
      const page = await open(url);
      await budgetField(page).fill("500");
      await press(page, "Recommend");
      await page.getByLabel("API key", { exact: true }).fill("wrong");
      await press(page, "Use this key");
      await page.getByText("did not accept that key").waitFor();
      await keys(page, "open-sesame\n");
      await region(page, "Advice").waitFor();
      const { command, answer } = await curlAnswer(page, { FEASIBLY_API_KEY: "open-sesame" });
      expect(command).not.toContain("open-sesame");
      expect(answer).toHaveProperty("technique");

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
      expect(await tooWide(page)).toEqual([]);
    },
  );
});
