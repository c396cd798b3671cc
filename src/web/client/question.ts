import type { Schemas } from "../../contract/types.js";

/** A problem as the body of a request. */
export interface Payload {
  mediaType:
    | "application/yaml"
    | "application/x-ampl-nl"
    | "text/csv"
    | "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  body: string | File;
  /** For an AMPL file: the text of its .col and .row, if there is either. */
  names?: Pick<Schemas["ProblemInput"], "col" | "row">;
  /** For a document: the text of the CSV files that came with it, if any did. */
  files?: Schemas["ProblemInput"]["files"];
  /** Whether it can be evaluated at new points, which a table of samples cannot. */
  isRunnable: boolean;
  /** Whether the text is a whole API request, and not only the problem within it. */
  isRequest?: boolean;
}

export interface Question extends Payload {
  options: Schemas["RecommendOptions"];
  /** The library that the user runs, if it has recipes. */
  library?: Schemas["Recipe"]["library"];
}

/** Whether they agree in all that solving depends on. */
export function isSameProblem(one: Question, other: Question): boolean {
  const reading = ({ options }: Question): string =>
    JSON.stringify([options.defaultBounds, options.objectives]);
  return (
    one.body === other.body &&
    one.names === other.names &&
    one.files === other.files &&
    reading(one) === reading(other)
  );
}

export function isSameQuestion(one: Question, other: Question): boolean {
  const asked = ({ options, library }: Question): string => JSON.stringify([options, library]);
  return isSameProblem(one, other) && asked(one) === asked(other);
}

export function queryOf(options: object): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}
