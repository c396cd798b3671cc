import type { Point, PointResult, Session } from "../src/contract/types.js";
import { median } from "../src/numeric/statistics.js";
import { formatNumber } from "../src/text/wording.js";
import { against, milliseconds, printTable } from "./measure.js";
import { withServer } from "./server.js";

const BATCHES = 2000;
const WINDOW = 200;
const REQUEST = {
  goal: "solve",
  variables: [{ name: "x", size: 2, lower: -5, upper: 5 }],
  inequalities: 1,
  budget: 1_000_000,
};

function simulate(point: Point): PointResult {
  const [a, b] = point as number[];
  return { objective: (1 - a) ** 2 + 100 * (b - a * a) ** 2, inequalities: [a * a + b * b - 1] };
}

/** Whether a late tell costs more than an early one. It must not, for a session to take linear time. */
export function benchSessions(): Promise<void> {
  return withServer(async ({ url }) => {
    const post = async (path: string, body: object): Promise<Session> => {
      const init = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      };
      const response = await fetch(`${url}/v1/sessions${path}`, init);
      if (!response.ok) throw new Error(await response.text());
      return (await response.json()) as Session;
    };
    const tell = ({ id, batch, points = [] }: Session): Promise<Session> =>
      post(`/${id}/tell`, { batch, results: points.map(simulate) });

    // An old session and a young one take turns at the end, so that both meet the same machine.
    let [old, young] = [await post("", REQUEST), await post("", REQUEST)];
    const total = await milliseconds(async () => {
      for (let batch = 0; batch < BATCHES - WINDOW; batch++) old = await tell(old);
    });
    const [late, early]: number[][] = [[], []];
    for (let batch = 0; batch < WINDOW; batch++) {
      late.push(await milliseconds(async () => (old = await tell(old))));
      early.push(await milliseconds(async () => (young = await tell(young))));
    }
    printTable(`Sessions: solving in ${BATCHES} batches`, [
      [`the first ${BATCHES - WINDOW} tells`, `${formatNumber(total / 1000)} s`],
      [`median of the first ${WINDOW} tells`, `${formatNumber(median(early))} ms`],
      [`median of the last ${WINDOW} tells`, `${formatNumber(median(late))} ms`],
      ["late against early", against(median(late) / median(early), "≤", 1.5)],
    ]);
  });
}
