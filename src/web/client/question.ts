import type { Schemas } from "../../contract/types.js";

/** A problem as the body of a request. */
export interface Payload {
  mediaType:
    | "application/json"
    | "application/yaml"
    | "application/x-ampl-nl"
    | "text/csv"
    | "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  body: string | File;
  /** Whether it can be evaluated at new points, which a table of samples cannot. */
  isRunnable: boolean;
}

export interface Question extends Payload {
  options: Schemas["RecommendOptions"];
}

export function queryOf(options: object): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}
