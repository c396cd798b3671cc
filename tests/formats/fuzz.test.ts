// Mutates valid files, and takes each all the way to advice. FUZZ_CASES=100000 runs it at length.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import performTask from "../../src/runtime/tasks.js";
import { readShippedModel } from "../../src/store/shipped.js";
import { EPIGRAPH_NL, epigraphBinary, nlText } from "../support/nl.js";
import { sheetRows, tableCase, workbookParts, zip } from "../support/tables.js";

const CASES = Number(process.env.FUZZ_CASES ?? 400);
const example = (name: string) => readFileSync(`examples/${name}`);
const OPERATORS_NL = nlText(
  "S4 1 a|0 1|V2 1 0|0 2|o44|v1|C0|o35|o22|v0|n1|o54|3|v2|o39|v1|o64|2|n1|n0|n2|v0|o3|v0|v1|L0|o74|2|v0|v1|O0 1|o12|2|o5|v0|v1|o15|v2|x1|0 1|r|0 -1 5|b|2 0|3|J0 1|1 3",
  { constraints: 1, logical: 1, discrete: "0 1 0 0 0" },
);
const SEEDS = {
  yaml: [example("spring.yaml"), example("dispatch.yaml")],
  json: [
    example("projects.json"),
    '{"samples":[{"f":1,"x":[1,2],"g":[0]},{"f":2,"x":[3,1],"g":[1]},{"f":0,"x":[0,0],"g":[3]}]}',
    '{"metrics":{"fsr":0.5,"fvc":-1},"budget":10}',
    tableCase("pandas_table.json"),
    /```json\n([^`]*)```/.exec(readFileSync("docs/tracing.md", "utf8"))![1],
  ],
  nl: [EPIGRAPH_NL, OPERATORS_NL, epigraphBinary(), epigraphBinary(true)],
  table: [
    example("samples.csv").subarray(0, 300).toString().replace(/\n.*$/, ""),
    'Title\nF;CV;walk;h1\n"1,5";0;a;2\n2;1;a;0\nnan;3;b;1\n',
    ...["pandas_lines.jsonl", "pandas_index.json", "savetxt_comma_header.txt", "savetxt_footer.txt"].map(
      tableCase,
    ),
    'w,h,phi,cost,g1,G\n1,2,3,4,True,"(np.float64(1), 2)"\n2,1,1,3,False,[0 -1]\n3,3,2,1,True,[-1 -1]\nMean,2,2,3,,\n',
    zip(
      workbookParts(
        sheetRows([
          ["f", "cv"],
          [1, 0],
          [2, 3],
        ]),
      ),
    ),
  ],
};
const INSERTS = [
  "0",
  "1",
  "-1",
  "9",
  "1e308",
  "-1e308",
  "1e-320",
  "99999999999",
  "inf",
  "nan",
  "null",
  "\n",
  "\0",
  '"',
  ",",
  ";",
  "[",
  "]",
  "{",
  "(",
  "**",
  "/",
  "*a",
  "&a ",
  ": ",
  "__proto__",
  "constructor",
  "o5\n",
  "é",
  "\xff\xff\xff\x7f",
];

function mutate(seed: Buffer | string, random: Random) {
  let text = Buffer.from(seed as string).toString("latin1");
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, from] = [random.below(text.length), random.below(text.length)];
    const numbers = [...text.matchAll(/\d+(\.\d+)?/g)];
    if (random.next() < 0.5 && numbers.length > 0) {
      const { index, 0: number } = random.pick(numbers);
      text = text.slice(0, index) + random.pick(INSERTS.slice(0, 11)) + text.slice(index + number.length);
    } else {
      const insert = random.pick([
        "",
        random.pick(INSERTS),
        String.fromCharCode(random.below(256)),
        text.slice(from, from + 12),
      ]);
      text = text.slice(0, at) + insert + text.slice(at + random.pick([0, 1, 1, 4, 20, 1e6]));
    }
  }
  return Buffer.from(text, "latin1");
}

it.each(Object.entries(SEEDS))(
  "every mutated %s file gets advice or a clear refusal",
  { timeout: 180_000 + 20 * CASES },
  (format, seeds) => {
    const [model, limits] = [{ key: "shipped", bytes: readShippedModel() }, requestLimits(readSettings({}))];
    let answered = 0;
    for (let seed = 0; seed < CASES; seed++) {
      const random = new Random(format, seed);
      const bytes = mutate(random.pick<Buffer | string>(seeds), random);
      const options = {
        sampleBudget: 60,
        includeSample: true,
        selector: random.pick(["default", "paper"]),
        defaultBounds: [-9, 9],
      };
      try {
        const reply = performTask({
          name: "recommend",
          input: { upload: { format, bytes, options }, model },
          limits,
        });
        if ("fault" in reply) continue;
        JSON.stringify(reply.output, (key, value) => {
          if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
          return value;
        });
        answered++;
      } catch (error) {
        throw new Error(`seed ${seed}: ${JSON.stringify(bytes.toString("latin1"))}`, { cause: error });
      }
    }
    expect(answered).toBeGreaterThan(CASES / 20);
  },
);
