// The same files and answers through HTTP, the library and the command.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { recommend } from "../../src/index.js";
import { type Api, startApi } from "../support/api.js";
import { feasibly } from "../support/command.js";
import { tableCase, workbookParts, zip } from "../support/tables.js";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

let api: Api;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

it("gives a workbook the advice of the same table in CSV", async () => {
  const { ranking } = await recommend({ samples: readFileSync("examples/samples.csv", "utf8") });
  const samples = tableCase("samples.xlsx");
  expect((await recommend({ samples })).ranking).toEqual(ranking);
  expect((await api.post("/v1/recommend", samples, XLSX).expect(200)).body.ranking).toEqual(ranking);
  const { stdout } = await feasibly([
    "recommend",
    "tests/cases/tables/samples.xlsx",
    "--techniques",
    "paper",
  ]);
  expect(stdout).toMatch(/^How the columns were read \(200 rows of the sheet "\w+"\)\n {2}Minimised +f\n/);
  expect(stdout).toContain(`Use ${ranking[0].technique}`);
});

it("answers 413 to a workbook that unpacks past the limit", async () => {
  const rows = '<row><c r="XFD1"><v>1</v></c></row>'.repeat(1000);
  await api.post("/v1/recommend", zip(workbookParts(rows)), XLSX).expect(413);
});

it.each([
  ["application/x-ndjson", tableCase("pandas_lines.jsonl").toString()],
  ["application/json", tableCase("pandas_lines.jsonl").toString()],
  ["application/json", tableCase("pandas_index.json").toString()],
  ["application/json", tableCase("pandas_table.json").toString()],
  ["application/json", '{"f":{"0":1,"1":2},"constraints":{"0":[1],"1":[0]}}'],
])("reads pandas' layouts as %s %#", async (type, body) => {
  const answer = await api.post("/v1/recommend", body, type).expect(200);
  expect(answer.body.landscape.table.inequalities).toHaveLength(1);
});

it("takes true from a black box as a constraint that holds", async () => {
  const box = { variables: [{ name: "x", lower: 0, upper: 1 }], inequalities: 1, sampleBudget: 100 };
  const answer =
    (value: (holds: boolean) => number | boolean) =>
    ([x]: number[]) => ({ objective: x, inequalities: [value(x > 0.2)] });
  const { landscape } = await recommend({ ...box, evaluate: answer((holds) => holds) });
  expect(landscape).toEqual(
    (await recommend({ ...box, evaluate: answer((holds) => (holds ? 0 : 1)) })).landscape,
  );

  let { body: session } = await api.post("/v1/sessions", box);
  const { id } = session;
  while (session.points) {
    const results = session.points.map(answer((holds) => holds));
    session = (await api.post(`/v1/sessions/${id}/tell`, { batch: session.batch, results }).expect(200)).body;
  }
  expect(session.recommendation.landscape).toEqual(landscape);
});
