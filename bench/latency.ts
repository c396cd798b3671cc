import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../src/numeric/statistics.js";
import { against, printTable, repeatTimed } from "./measure.js";
import { G07 } from "./problems.js";
import { MAIN, withServer } from "./server.js";

const WARM_UP = 20;

/** How long a user waits for advice on a problem with ten variables. */
export function benchLatency(): Promise<void> {
  return withServer(async ({ post, folder }) => {
    const warm = async (selector: string): Promise<number> =>
      median(
        (
          await repeatTimed(WARM_UP + 100, (seed) => post(JSON.stringify({ problem: G07, selector, seed })))
        ).slice(WARM_UP),
      );
    const file = join(folder, "g07.json");
    writeFileSync(file, JSON.stringify(G07));
    const cold = async (args: string[], database: string): Promise<number> => {
      const env = { DATABASE_URL: `file:${join(folder, database)}` };
      return median(await repeatTimed(9, () => execFileSync(process.execPath, args, { env })));
    };
    const bareNode = await cold(["-e", ""], "");
    const command = async (database: string): Promise<string[]> => {
      const time = await cold([MAIN, "recommend", file], database);
      return [against(time, "≤", 700, " ms"), `${(time / bareNode).toFixed(1)}× an empty Node process`];
    };
    printTable("Latency: g07, medians", [
      ["warm /v1/recommend", against(await warm("default"), "≤", 50, " ms"), ""],
      ["the same with the selector paper", against(await warm("paper"), "≤", 50, " ms"), ""],
      ["cold command, no database", ...(await command("absent.db"))],
      ["cold command, with a database", ...(await command("feasibly.db"))],
    ]);
  });
}
