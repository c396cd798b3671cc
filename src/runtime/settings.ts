import { availableParallelism } from "node:os";
import { InputError } from "../text/input-error.js";
import { DEFAULT_LIMITS } from "../problem/limits.js";
import { LOCK_WAIT_SECONDS } from "../store/location.js";
import { suggestName } from "../text/nearest-name.js";
import type { RequestLimits } from "../usecases/limits.js";

/** Each is read from the environment as FEASIBLY_ and its name in capitals. docs/operations.md explains them. */
const NUMERIC_DEFAULTS = {
  maxBodyBytes: 20 * 2 ** 20,
  maxVariables: DEFAULT_LIMITS.variables,
  maxConstraints: DEFAULT_LIMITS.constraints,
  maxNesting: DEFAULT_LIMITS.nesting,
  maxOperations: DEFAULT_LIMITS.operations,
  maxOperands: DEFAULT_LIMITS.operands,
  maxYamlAliases: DEFAULT_LIMITS.yamlAliases,
  maxEvaluatedValues: 5_000_000,
  maxComparisonWork: 1e13,
  maxComparisons: 100,
  maxSolutionWork: 1e13,
  maxSolutions: 100,
  maxSessions: 1000,
  maxLiveSessions: 250,
  maxQueue: 128,
  workers: Math.min(8, availableParallelism()),
  comparisonWorkers: Math.min(8, Math.max(1, availableParallelism() - 1)),
  solutionWorkers: Math.min(8, Math.max(4, availableParallelism() - 1)),
  sessionWorkers: Math.min(4, availableParallelism()),
  workerSeconds: 60,
  comparisonRunSeconds: 3600,
  solutionRunSeconds: 6 * 3600,
  highsSilenceSeconds: 120,
  sessionReplaySeconds: 600,
  workerMegabytes: 1024,
  lockWaitSeconds: LOCK_WAIT_SECONDS,
  requestsPerMinute: 60_000,
  sessionSeconds: 7 * 24 * 3600,
  comparisonSeconds: 7 * 24 * 3600,
  solutionSeconds: 7 * 24 * 3600,
};

export type Settings = typeof NUMERIC_DEFAULTS & {
  host: string;
  port: number;
  apiKey?: string;
  corsOrigins: string[];
  /** How many reverse proxies stand before the server, so that rate limits see the client's address. */
  proxies: number;
  logLevel: string;
};

const TEXT_VARIABLES = [
  "FEASIBLY_API_KEY",
  "FEASIBLY_CORS_ORIGINS",
  "FEASIBLY_PROXIES",
  "FEASIBLY_LOG_LEVEL",
];
/** The Python package reads these, often in the environment that a server starts in. */
const CLIENT_VARIABLES = ["FEASIBLY_URL", "FEASIBLY_COMMAND"];
const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"];

function variableName(setting: string): string {
  return `FEASIBLY_${setting.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

export function readSettings(env: NodeJS.ProcessEnv = process.env): Settings {
  const whole = (name: string, fallback: number, least: number, most = Infinity): number => {
    const value = env[name] ? Number(env[name]) : fallback;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InputError(`${name} must be a whole number ${range}, but is "${env[name]}"`);
  };
  const logLevel = env.FEASIBLY_LOG_LEVEL || "info";
  if (!LOG_LEVELS.includes(logLevel)) {
    throw new InputError(`FEASIBLY_LOG_LEVEL must be one of ${LOG_LEVELS.join(", ")}, but is "${logLevel}"`);
  }
  const numbers = Object.entries(NUMERIC_DEFAULTS).map(([name, value]) => [
    name,
    whole(variableName(name), value, 1),
  ]);
  return {
    ...(Object.fromEntries(numbers) as typeof NUMERIC_DEFAULTS),
    host: env.HOST || "127.0.0.1",
    port: whole("PORT", 3000, 0, 65_535),
    apiKey: env.FEASIBLY_API_KEY || undefined,
    corsOrigins: env.FEASIBLY_CORS_ORIGINS?.split(/[,\s]+/).filter(Boolean) ?? [],
    proxies: whole("FEASIBLY_PROXIES", 0, 0),
    logLevel,
  };
}

/** A misspelt FEASIBLY_API_KEY would otherwise leave a server open without a word. */
export function unknownVariables(env: NodeJS.ProcessEnv = process.env): string[] {
  const known = [...TEXT_VARIABLES, ...CLIENT_VARIABLES, ...Object.keys(NUMERIC_DEFAULTS).map(variableName)];
  return Object.keys(env)
    .filter((name) => name.startsWith("FEASIBLY_") && !known.includes(name))
    .map((name) => `${name} is not a setting${suggestName(name, known)}`);
}

export function requestLimits(settings: Settings): RequestLimits {
  return {
    variables: settings.maxVariables,
    constraints: settings.maxConstraints,
    nesting: settings.maxNesting,
    operations: settings.maxOperations,
    operands: settings.maxOperands,
    yamlAliases: settings.maxYamlAliases,
    evaluatedValues: settings.maxEvaluatedValues,
    comparisonWork: settings.maxComparisonWork,
    solutionWork: settings.maxSolutionWork,
  };
}
