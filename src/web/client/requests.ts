import createClient from "openapi-fetch";
import { parse } from "yaml";
import type { paths } from "../../contract/openapi.js";
import type {
  Benchmark,
  Comparison,
  Evaluation,
  Failure,
  ModelSummary,
  Point,
  Recommendation,
  Schemas,
  Solution,
} from "../../contract/types.js";
import { askForKey, storedKey } from "./api-key.js";
import { toBase64 } from "./base64.js";
import { requestWithFiles } from "./problem-request.js";
import { type Payload, type Question, queryOf } from "./question.js";

export class ApiError extends Error {
  constructor(readonly failure: Pick<Failure, "status" | "detail" | "field" | "line" | "column">) {
    super(failure.detail);
  }
}

async function sendWithKey(request: Request): Promise<Response> {
  const key = storedKey();
  if (key) request.headers.set("Authorization", `Bearer ${key}`);
  try {
    return await fetch(request);
  } catch (cause) {
    throw new Error("The server cannot be reached. Check that it is running, and try again.", { cause });
  }
}

async function sendAskingForKey(request: Request): Promise<Response> {
  for (;;) {
    const response = await sendWithKey(request.clone());
    if (response.status !== 401) return response;
    if (!(await askForKey())) throw new Error("This server needs an API key. Try again to enter it.");
  }
}

const api = createClient<paths>({
  fetch: sendAskingForKey,
  querySerializer: ({ options = {} }: { options?: object }) => queryOf(options),
});

async function dataOf<Data>(
  call: Promise<{ data?: Data; error?: Failure; response: Response }>,
): Promise<Data> {
  const { data, error, response } = await call;
  if (data !== undefined) return data;
  // A proxy's error page is not one of our errors.
  throw new ApiError(
    error?.detail
      ? error
      : { status: response.status, detail: `The server answered with status ${response.status}.` },
  );
}

/** Sends a body untouched where it can, so that an error's line and column are those of the user's text. */
async function raw(payload: Payload): Promise<{
  body: string;
  bodySerializer: () => BodyInit;
  headers: HeadersInit;
}> {
  const { mediaType, body, names, files } = payload;
  const json =
    typeof body === "string"
      ? files && requestWithFiles(body, payload)
      : names && JSON.stringify({ nl: await toBase64(body), ...names });
  return {
    body: "",
    bodySerializer: () => json ?? body,
    headers: { "Content-Type": json ? "application/json" : mediaType },
  };
}

export async function recommend(question: Question, signal: AbortSignal): Promise<Recommendation> {
  const options = { ...question.options, includeSample: true };
  return dataOf(
    api.POST("/v1/recommend", { ...(await raw(question)), params: { query: { options } }, signal }),
  );
}

/** Runs as the user types, so it never interrupts them to ask for a key. */
export function checkProblem(
  problem: string,
  files: Payload["files"],
  signal: AbortSignal,
): Promise<Evaluation> {
  return dataOf(
    api.POST("/v1/evaluate", { body: { problem, files, points: [] }, fetch: sendWithKey, signal }),
  );
}

export async function checkAmplFile(file: File, names: Payload["names"]): Promise<Evaluation> {
  return dataOf(api.POST("/v1/evaluate", { body: { nl: await toBase64(file), ...names, points: [] } }));
}

export async function evaluatePoints(
  question: Question,
  points: Point[],
  signal: AbortSignal,
): Promise<Evaluation> {
  return dataOf(api.POST("/v1/evaluate", { body: { ...(await problemInput(question)), points }, signal }));
}

/** The problem alone, since this route takes neither a raw file nor the options of a pasted request. */
async function problemInput({
  body,
  names,
  files,
  isRequest,
  options,
}: Question): Promise<Schemas["ProblemInput"]> {
  if (typeof body !== "string") return { nl: await toBase64(body), ...names, objectives: options.objectives };
  if (!isRequest) return { problem: body, files };
  const { problem, files: own, nl, col, row, objectives } = parse(body) as Schemas["ProblemInput"];
  return { problem, files: files ?? own, nl, col, row, objectives };
}

export async function startSolution(payload: Payload, options: Schemas["SolveOptions"]): Promise<Solution> {
  return dataOf(api.POST("/v1/solutions", { ...(await raw(payload)), params: { query: { options } } }));
}

export function fetchSolution(id: string): Promise<Solution> {
  return dataOf(api.GET("/v1/solutions/{id}", { params: { path: { id } } }));
}

export function cancelSolution(id: string): Promise<Solution> {
  return dataOf(api.DELETE("/v1/solutions/{id}", { params: { path: { id } } }));
}

export async function startComparison(
  payload: Payload,
  options: Schemas["CompareOptions"],
): Promise<Comparison> {
  return dataOf(api.POST("/v1/comparisons", { ...(await raw(payload)), params: { query: { options } } }));
}

export function fetchComparison(id: string): Promise<Comparison> {
  return dataOf(api.GET("/v1/comparisons/{id}", { params: { path: { id } } }));
}

export function cancelComparison(id: string): Promise<Comparison> {
  return dataOf(api.DELETE("/v1/comparisons/{id}", { params: { path: { id } } }));
}

let knownModel: ModelSummary | undefined;

/** The active model. Given the id of the one fetched last, it spares the request. */
export async function fetchModel(id?: string): Promise<ModelSummary> {
  if (!knownModel || knownModel.id !== id) knownModel = await dataOf(api.GET("/v1/model"));
  return knownModel;
}

export async function fetchTechniques(): Promise<Schemas["Technique"][]> {
  const options = { techniques: "all" };
  return (await dataOf(api.GET("/v1/techniques", { params: { query: { options } } }))).techniques;
}

export async function fetchBenchmarks(): Promise<Benchmark[]> {
  return (await dataOf(api.GET("/v1/benchmarks"))).benchmarks;
}
