import { Piscina } from "piscina";
import type { Variant } from "../../src/advice/selector/variant.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { packagePath } from "../../src/paths.js";
import type { JudgedExample } from "./evaluation.js";
import { type Example, settingKey } from "./examples.js";
import { FEATURE_SOURCES } from "./feature-sources.js";
import type { default as fitVariant, VariantTask } from "./fit-variant.js";

export interface FittedVariants {
  variants: Variant[];
  /** Each example that could be held out, with the answers of all its setting's variants. */
  judged: JudgedExample[];
}

/** Fits a variant for each setting and source of features, on worker threads. */
export async function fitVariants(
  examples: readonly Example[],
  workers: number,
  onProgress?: (done: number, total: number) => void,
): Promise<FittedVariants> {
  const settings = groupBy(examples, settingKey).sort((a, b) => b.length - a.length);
  const tasks = FEATURE_SOURCES.flatMap(({ id, trees }) =>
    settings.map((group) => ({ task: { examples: group, featureSource: id }, size: trees })),
  );
  const total = tasks.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  onProgress?.(done, total);

  const filename = packagePath("dist", "training", "fitting", "fit-variant.js");
  const pool = new Piscina<VariantTask, ReturnType<typeof fitVariant>>({
    filename,
    minThreads: 1,
    maxThreads: workers,
  });
  const fitted = await Promise.all(
    tasks.map(async ({ task, size }) => {
      const { variant, answers } = await pool.run(task);
      onProgress?.((done += size), total);
      return {
        variant,
        answers: answers.map((answer) => ({ ...answer, item: task.examples[answer.index] })),
      };
    }),
  ).finally(() => pool.destroy());

  // The survey's variant comes first, so all but the choices are the default selector's.
  const judged = groupBy(
    fitted.flatMap(({ answers }) => answers),
    ({ item }) => item,
  ).map((own) => {
    const [{ item, usual, ending, ranking, confidence, feasibleChance, hasRule }] = own;
    const choices = Object.fromEntries(own.flatMap((answer) => Object.entries(answer.choices)));
    return { ...item, usual, ending, ranking, confidence, feasibleChance, hasRule, choices };
  });
  return { variants: fitted.map(({ variant }) => variant), judged };
}
