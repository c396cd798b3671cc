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

export function isSameQuestion({ body, ...rest }: Question, { body: other, ...others }: Question): boolean {
  return body === other && JSON.stringify(rest) === JSON.stringify(others);
}

export function queryOf(options: object): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}
