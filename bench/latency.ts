import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../src/numeric/statistics.js";
import { against, printTable, repeatTimed, userMilliseconds } from "./measure.js";
import { G07 } from "./problems.js";
import { MAIN, withServer } from "./server.js";

const WARM_UP = 20;

/** How long a user waits for advice on a problem with ten variables. */
export function benchLatency(): Promise<void> {
  return withServer(async ({ post, folder }) => {
    const warm = async (options: object, count = 100): Promise<number> =>
      median(
        (
          await repeatTimed(WARM_UP + count, (seed) =>
            post(JSON.stringify({ problem: G07, ...options, seed })),
          )
        ).slice(WARM_UP),
      );
    const file = join(folder, "g07.json");
    writeFileSync(file, JSON.stringify(G07));
    const envFor = (database: string): NodeJS.ProcessEnv => ({
      DATABASE_URL: `file:${join(folder, database)}`,
    });
    // A server leaves its database without a model, which would spare the command reading one.
    execFileSync(process.execPath, [MAIN, "models"], { env: envFor("filled.db") });
    const cold = async (args: string[], database: string): Promise<{ clock: number; user: number }> => {
      const user: number[] = [];
      const clock = await repeatTimed(9, () => user.push(userMilliseconds(args, envFor(database))));
      return { clock: median(clock), user: median(user) };
    };
    const bareNode = await cold(["-e", ""], "");
    const command = async (database: string): Promise<string[]> => {
      const { clock, user } = await cold([MAIN, "recommend", file, "--trial-budget", "0"], database);
      const ratio = (user / bareNode.user).toFixed(1);
      return [
        against(clock, "≤", 600, " ms"),
        `${user.toFixed(0)} ms of user time, ${ratio}× an empty Node process's`,
      ];
    };
    printTable("Latency: g07, medians", [
      ["warm /v1/recommend, no trials", against(await warm({ trialBudget: 0 }), "≤", 50, " ms"), ""],
      [
        "the same with trials among all",
        `${(await warm({ techniques: "all", budget: 20_000 }, 5)).toFixed(0)} ms`,
        "",
      ],
      ["with the selector paper", against(await warm({ selector: "paper" }), "≤", 50, " ms"), ""],
      ["cold command, no trials, no database", ...(await command("absent.db"))],
      ["the same with a database", ...(await command("filled.db"))],
    ]);
  });
}
