/**
 * What a program may define or import beside the problem, which the user's names therefore give way to. So they do
 * to every name of two or more characters in capitals, such as `BOUNDS` and `DE`.
 */
export const PROGRAM_NAMES: readonly string[] = [
  "algorithm",
  "best",
  "constraints",
  "decode",
  "evaluate",
  "feasibly",
  "np",
  "objective",
  "pg",
  "problem",
  "report",
  "result",
  "rng",
  "run",
  "toolbox",
];
